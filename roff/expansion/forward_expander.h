#pragma once

#include "roff/expansion/expander.h"

namespace eqd::roff {

// As expand(), but from left to right, as groff reads: what an escape does to a register is
// seen by those after it.
bool expand_forward(State& state, Line& line, Mode mode);

}  // namespace eqd::roff
