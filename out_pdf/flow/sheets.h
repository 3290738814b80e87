#pragma once

#include "eqn/tree.h"
#include "model/page.h"
#include "out_pdf/studio.h"

namespace eqd::print {

// Adds the sheets and the outline of a document. If it reaches the limit on memory, it adds what
// it has set so far and reports the limit.
void add_sheets(Studio& studio, const model::Page& page, Printout& printout);

// Adds a sheet that is just large enough for the equation.
void add_sheet(Studio& studio, const eqn::Equation& equation, Printout& printout);

}  // namespace eqd::print
