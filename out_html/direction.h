#pragma once

#include <cstddef>
#include <string_view>

#include "core/text/scan.h"
#include "core/text/unicode.h"

// Which way text runs, for classic and semantic HTML alike.
namespace eqd::html {

// Whether UTF-8 has a character of a script such as Hebrew or Arabic. It is quick.
inline bool has_right_to_left(std::string_view text) {
  // The first bytes of those scripts. Latin, Cyrillic and nearly all CJK have others.
  const auto may_start = [](Chunk chunk) {
    return chunk.between<0xD6, 0xE0>() | chunk.between<0xEF, 0xF0>();
  };
  const char* end = text.data() + text.size();
  for (const char* at = text.data(); (at = find_rare_byte(at, end, may_start)) != end; ++at) {
    if (facts_of(decode_utf8({at, end}).code_point).is_right_to_left) return true;
  }
  return false;
}

// Text runs from right to left if its first letter does, or more than a quarter of them. dir="auto"
// would not do: a line of a Hebrew manual often starts with a command's name, and quotes others.
struct LetterCount {
  void add(std::string_view text) {
    for_each_character(text, [&](char32_t character) {
      if (!is_letter(character)) return;
      const bool is_right_to_left = facts_of(character).is_right_to_left;
      if (all++ == 0) starts_right_to_left = is_right_to_left;
      if (is_right_to_left) ++right_to_left;
    });
  }
  // For a list or a page, whose first letter tells nothing.
  void add(const LetterCount& part) {
    all += part.all;
    right_to_left += part.right_to_left;
  }
  bool runs_right_to_left() const { return starts_right_to_left || 4 * right_to_left > all; }

  size_t all = 0;
  size_t right_to_left = 0;
  bool starts_right_to_left = false;
};

}  // namespace eqd::html
