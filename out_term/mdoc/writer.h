#pragma once

#include "core/tree/document.h"
#include "out_term/terminal.h"

namespace eqd::term {

// Writes a whole mdoc(7) page, or with -O synopsis only that section.
void write_mdoc(Terminal& terminal, const Document& document);

}  // namespace eqd::term
