#pragma once

#include "core/node.h"
#include "out_term/terminal.h"

namespace eqd::term {

// Carries out a layout request (is_request(node.macro)), with its children.
void write_request(Terminal& terminal, const Node& request);

}  // namespace eqd::term
