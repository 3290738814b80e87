#pragma once

#include <cstdint>

namespace eqd::eqn {
struct Equation;
}

namespace eqd::mathml {

// Where the equations of the latest chain of `mark` and `lineup` meet, in hundredths of an em.
// Keep one for a document, so that a chain is measured once.
struct ChainMeasure {
  const eqn::Equation* head = nullptr;
  int64_t before = 0;
};

}  // namespace eqd::mathml
