#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "core/text/font.h"
#include "eqn/tree.h"

namespace eqd::term {

// mandoc's notation; the one that Repair::EquationLine makes of it; and that one with what Unicode
// adds: accents on their letters, primes, minus signs, and blanks only where they part things.
enum class Notation : uint8_t { Mandoc, Repaired, Unicode };

struct EquationWord {
  std::string_view text;     // roff text
  std::optional<Font> font;  // else that of the sentence
  bool clings_left;
};

// An equation on one line, written with ^, _ and /. `clings_left` is for its first word.
std::vector<EquationWord> line_form(const eqn::Equation& equation, Notation notation,
                                    bool clings_left);

}  // namespace eqd::term
