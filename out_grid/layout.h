#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "core/memory/arena.h"
#include "core/text/font.h"
#include "eqn/tree.h"

// Sets equations as lines of text in character cells. It knows nothing of terminals.
namespace eqd::math {

enum class Repertoire : uint8_t { Ascii, Unicode };

// Characters in one font, after some blanks. They are UTF-8 with no escapes: a backslash is one.
struct FontRun {
  size_t blanks = 0;
  ArenaText text{};
  Font font = Font::Roman;
  bool may_break_before = false;
};
using Line = ArenaVector<FontRun>;

// An equation within a sentence: one line, with Unicode's scripts and accents where it has them.
Line set_in_line(const eqn::Equation& equation, Repertoire charset, Arena& scratch);

// An equation that stands alone, placed within `width` columns as .EQ asks, with its label. One
// that is too wide is broken. Only a single word can make a line longer than `width`.
ArenaVector<Line> set_display(const eqn::Equation& equation, Repertoire charset, size_t width,
                              eqn::ChainWidths<int>& chain, Arena& scratch);

// Unicode's raised or lowered form of a character, or 0.
char32_t superscript_of(char32_t character);
char32_t subscript_of(char32_t character);

}  // namespace eqd::math

namespace eqd::term {

// mandoc's notation; the one that the repair equation-line makes of it; and that one with what
// Unicode adds: accents on their letters, primes, minus signs, and blanks only where they part
// things.
enum class Notation : uint8_t { Mandoc, Repaired, Unicode };

struct EquationWord {
  std::string_view text;     // roff text
  std::optional<Font> font;  // else that of the sentence
  bool touches_left;
};

// An equation on one line, written with ^, _ and /. `touches_left` is for its first word.
std::vector<EquationWord> line_form(const eqn::Equation& equation, Notation notation,
                                    bool touches_left);

}  // namespace eqd::term
