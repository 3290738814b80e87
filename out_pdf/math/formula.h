#pragma once

#include <cstdint>
#include <vector>

#include "eqn/tree.h"
#include "out_pdf/studio.h"

namespace eqd::print {

// TeX's four styles.
enum class MathLevel : uint8_t { Display, Text, Script, ScriptScript };

// A set equation, in the parts of its outermost list, since a line may end between them.
struct Formula {
  struct Term {
    const Frame* frame;
    double gap = 0;  // after it
    eqn::Type type = eqn::Type::Ordinary;
  };

  std::vector<Term> terms;
  double width = 0;
  double mark = 0;  // where `mark` or `lineup` stands
};

// The size, in the equation's own terms, that stands for that of the text. `gsize` serves to match
// the size that a document gives its text in troff, and that is not followed.
int base_points(const eqn::Equation& equation);

// For text of `size` points. With no font for mathematics, it is the equation's source.
Formula set_formula(Studio& studio, const eqn::Equation& equation, MathLevel level, double size);

// The whole on one line.
const Frame& joined(Arena& arena, const Formula& formula);

}  // namespace eqd::print
