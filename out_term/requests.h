#pragma once

#include "core/tree/node.h"
#include "out_term/terminal.h"

namespace eqd::term {

// Carries out a layout request (is_request(node.macro)), with its children.
void write_request(Terminal& terminal, const Node& request);

// Lines of a vertical distance. As in mandoc, one if it is more than a page holds.
int vertical_lines(Terminal& terminal, const Length& length, Position position);

}  // namespace eqd::term
