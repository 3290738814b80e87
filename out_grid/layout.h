#pragma once

#include <cstddef>

#include "core/memory/arena.h"
#include "core/text/font.h"
#include "eqn/tree.h"
#include "out_grid/chain_measure.h"

// Sets equations as lines of text in character cells. It knows nothing of terminals.
namespace eqd::math {

enum class Charset : uint8_t { Ascii, Unicode };

// Characters in one font, after some blanks. They are UTF-8 with no escapes: a backslash is one.
struct Span {
  size_t blanks = 0;
  ArenaText text{};
  Font font = Font::Roman;
  bool may_break_before = false;
};
using Line = ArenaVector<Span>;

// An equation within a sentence: one line, with Unicode's scripts and accents where it has them.
Line set_in_line(const eqn::Equation& equation, Charset charset, Arena& scratch);

// An equation that stands alone, placed within `width` columns as .EQ asks, with its label. One
// that is too wide is broken. Only a single word can make a line longer than `width`.
ArenaVector<Line> set_display(const eqn::Equation& equation, Charset charset, size_t width,
                              ChainMeasure& chain, Arena& scratch);

}  // namespace eqd::math
