#pragma once

namespace eqd::eqn {
struct Equation;
}

namespace eqd::math {

// Where the equations of the latest chain of `mark` and `lineup` meet. Keep one for a document,
// so that a chain is measured once.
struct ChainMeasure {
  const eqn::Equation* head = nullptr;
  int before = 0;  // the most columns that any has before the mark, and after it
  int after = 0;
};

}  // namespace eqd::math
