#pragma once

#include <string_view>

#include "core/text/ascii.h"

// man(7) has no macro for a cross reference, only the convention of writing name(3).
namespace eqd {

constexpr bool is_in_manual_name(char c) { return is_alnum(c) || is_one_of(c, "_-.:+@"); }

// The 3ssl of a text that starts with (3ssl); empty if it starts otherwise.
constexpr std::string_view leading_section(std::string_view text) {
  if (text.starts_with("(n)")) return slice(text, 1, 2);
  if (!text.starts_with('(') || !is_digit(peek(text, 1)) || is_digit(peek(text, 2))) return {};
  size_t end = 2;
  while (is_alnum(peek(text, end))) ++end;
  return peek(text, end) == ')' ? slice(text, 1, end) : "";
}

}  // namespace eqd
