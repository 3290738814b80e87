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

}  // namespace eqd::print
