#pragma once

#include <string_view>

namespace eqd {

// ASCII renderings may hold a backspace for an overstrike, and these two marks.
inline constexpr char kFixedSpaceMark = '\x1f';  // a space that no line breaks at
inline constexpr char kBreakPointMark = '\x1d';  // nothing, but a line may break here

// A special character of mandoc_char(7).
struct Glyph {
  std::string_view name;
  char32_t code_point;  // 0 if it prints nothing
  std::string_view ascii;
};

const Glyph* find_glyph(std::string_view name);

// How ASCII output spells any character; "<?>" if it cannot.
std::string_view ascii_rendering(char32_t code_point);

}  // namespace eqd
