#pragma once

namespace eqd::term {

// Whether a line may break, with no blank there, before the wide character `after`.
// Chinese and Japanese break almost anywhere, but not before closing punctuation, small
// kana and repetition marks, or after an opening bracket. Korean breaks only at blanks.
bool may_break_between(char32_t before, char32_t after);

}  // namespace eqd::term
