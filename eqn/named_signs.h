#pragma once

#include <span>
#include <string_view>

// Signs that pages name by old conventions of troff.
namespace eqd::eqn {

// A name of the traditional file eqnchar, and what it is defined as.
struct NamedSign {
  std::string_view name;
  std::string_view text;         // one character of roff text
  std::string_view for_troff{};  // if troff's usual fonts lack that character
};
std::span<const NamedSign> eqnchar_signs();
const NamedSign* find_eqnchar_sign(std::string_view name);

// Whether a path, in any folder, is that file.
bool is_eqnchar(std::string_view path);

// What \N'number' prints in the Symbol font.
char32_t symbol_font_character(char32_t number);

}  // namespace eqd::eqn
