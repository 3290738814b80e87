#pragma once

#include "eqn/tree.h"
#include "out_term/terminal.h"

namespace eqd::term {

// Writes an equation as words, the way mandoc does: x = (-b ± √(b^2 − 4 ac))/(2 a).
void write_line_form(Terminal& terminal, const eqn::Equation& equation);

}  // namespace eqd::term
