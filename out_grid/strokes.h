#pragma once

#include <string_view>

#include "eqn/tree.h"
#include "out_grid/layout.h"

// The characters that equations are drawn with.
namespace eqd::math {

// Something that grows to any height, such as a bracket.
struct Stroke {
  std::string_view whole;  // for one row
  std::string_view top;
  std::string_view extender;
  std::string_view bottom;
  std::string_view middle{};
  std::string_view upper_half{};  // for two rows, if the top and the bottom would not do
  std::string_view lower_half{};
};

// Null for a bracket that cannot grow.
const Stroke* find_bracket(std::string_view characters, Charset charset);
// Likewise for a large operator, in Unicode.
const Stroke* find_operator(std::string_view characters);
const Stroke& radical_stroke(Charset charset);

struct AccentMarks {
  eqn::Accent accent;
  std::string_view name;
  std::string_view combining;  // for one character
  std::string_view spacing;    // over, under or after anything longer
  std::string_view ascii;
};
const AccentMarks& accent_marks(eqn::Accent accent);

// A mark that spans a group: its ends, and what is repeated between them.
struct WideMark {
  std::string_view left;
  std::string_view middle;
  std::string_view right;
};
// Null for dots, and for bars, which have no ends.
const WideMark* find_wide_mark(eqn::Accent accent, Charset charset);

// Unicode's raised or lowered form of a character, or 0.
char32_t superscript_of(char32_t character);
char32_t subscript_of(char32_t character);

}  // namespace eqd::math
