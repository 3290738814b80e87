#pragma once

#include "core/document.h"
#include "out_term/terminal.h"

namespace eqd::term {

void write_man(Terminal& terminal, const Document& document);

}  // namespace eqd::term
