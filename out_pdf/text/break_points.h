#pragma once

#include <cstddef>
#include <string_view>

// Where a line may end, other than at a space. No hyphen is ever added: in a manual it would be
// taken for part of a name.
namespace eqd::print {

// The start of a word, up to the first place inside it where a line may end.
struct WordPart {
  size_t size;
  double cost;
};
// Short words are broken only at the hyphens of prose.
WordPart first_part(std::string_view word, bool is_long, bool is_prose);

// Whether a character is of a script that has no spaces between its words.
bool is_unspaced(char32_t character);
// Whether a line may end between two characters, of which one at least is unspaced.
bool may_part(char32_t before, char32_t after);

}  // namespace eqd::print
