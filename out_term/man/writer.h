#pragma once

#include "core/tree/document.h"
#include "out_term/terminal.h"

namespace eqd::term {

void write_man(Terminal& terminal, const Document& document);

}  // namespace eqd::term
