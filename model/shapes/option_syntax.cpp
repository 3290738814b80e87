#include "model/shapes/option_syntax.h"

#include <algorithm>
#include <string_view>

#include "model/text/words.h"

namespace eqd::model {
namespace {

// How many more brackets a word opens than it closes.
int brackets_opened(std::string_view word) {
  int count = 0;
  for (const char c : word) count += is_one_of(c, "[<{(") ? 1 : is_one_of(c, "]>})") ? -1 : 0;
  return count;
}

// FILE, <file>, [=when], a|b, ...
bool looks_like_argument(std::string_view word) {
  if (is_one_of(word[0], "<[{\"'=|,/.") || contains_any(word, {"=", "|", "...", "…"})) return true;
  return word.size() > 1 && std::ranges::none_of(word, is_lower) && is_upper(word[0]);
}

}  // namespace

size_t option_syntax_size(const Phrase& line) {
  const std::string_view text = line.text();
  size_t at = skip_space(text, 0);
  if (!starts_option(tail(text, at))) return 0;
  size_t size = 0;
  size_t before_wide_gap = 0;
  int open_brackets = 0;
  bool follows_option = false;
  while (at < text.size()) {
    const size_t end = end_of_word(text, at);
    const size_t next = skip_space(text, end);
    const std::string_view word = slice(text, at, end);
    const bool is_option = starts_option(word);
    // A roman word is an argument, or an "or", if another option or nothing follows it.
    const bool is_last = next == text.size() || starts_option(tail(text, next));
    const bool is_bare = is_last && (follows_option || word == "or") && !ends_like_sentence(word);
    if (!is_option && open_brackets == 0 && !is_bare && !looks_like_argument(word) &&
        !line.style_at(at).is_set_off()) {
      break;
    }
    size = end;
    open_brackets = std::max(open_brackets + brackets_opened(word), 0);
    follows_option = is_option;
    const std::string_view gap = slice(text, end, next);
    const bool is_wide = gap.size() > 2 || contains(gap, "\t") || gap == "  ";
    if (is_wide && !is_last) return size;
    if (is_wide && before_wide_gap == 0 && word.back() != ',') before_wide_gap = size;
    at = next;
  }
  // In "-g   -l without the owner", the description starts with an option.
  return at < text.size() && before_wide_gap > 0 ? before_wide_gap : size;
}

bool is_option_syntax(const Phrase& phrase) {
  for (Phrase rest = phrase; !rest.empty(); rest = rest.after_first_line()) {
    const Phrase line = rest.first_line().trimmed();
    if (option_syntax_size(line) != line.size()) return false;
  }
  return !phrase.empty();
}

bool is_prose(const Phrase& phrase) {
  const std::string_view text = trim_space(phrase.text());
  if (!ends_like_sentence(text)) return false;
  if (text.back() != '.') return phrase.plain_letters() > 0;
  return phrase.plain_letters() >= phrase.set_off_letters() && count_words(text) > 2;
}

}  // namespace eqd::model
