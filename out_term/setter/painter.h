#pragma once

#include <cstddef>

#include "out_term/setter/text.h"

namespace eqd::term {

bool has_motions(std::string_view text);

// Carries out the motions in a range of text, and appends what then stands in each column.
//   ab\h'-1'c      "ac": a glyph replaces the one that it lands on
//   ab\h'-2' c     "ac": a blank leaves it
//   \zab           a and b in one column
// Returns how far the motions went past the start, which is what the text moves to the left.
size_t paint(const Text& text, Range range, Arena& account, Text& painted);

}  // namespace eqd::term
