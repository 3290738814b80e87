#pragma once

#include "core/tree/node.h"
#include "out_term/terminal.h"

namespace eqd::term {

// Writes a NodeKind::Equation, and joins it to the words that it touches in the source.
void write_equation(Terminal& terminal, const Node& node);

// Writes an equation as words of the line in hand, and gives the columns that this takes.
void write_in_sentence(Terminal& terminal, const eqn::Equation& equation);
size_t width_in_sentence(Page& page, const eqn::Equation& equation);

}  // namespace eqd::term
