#pragma once

#include "core/node.h"
#include "out_term/terminal.h"

namespace eqd::term {

// Writes a NodeKind::Equation, and joins it to the words that it touches in the source.
void write_equation(Terminal& terminal, const Node& node);

}  // namespace eqd::term
