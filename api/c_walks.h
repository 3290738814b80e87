#pragma once

#include "api/include/eqdoc.h"
#include "api/include/eqdoc.hpp"

// Shows a loaded page to the visitors of the C interface, in strings that end in a NUL.
namespace eqd {

void walk_nodes(eqdoc::Formatter& formatter, eqdoc_visitor* visitor, void* data);
void walk_terms(eqdoc::Formatter& formatter, eqdoc_term_visitor* visitor, void* data);
void walk_references(eqdoc::Formatter& formatter, eqdoc_reference_visitor* visitor, void* data);
void walk_parts(eqdoc::Formatter& formatter, eqdoc_part_visitor* visitor, void* data);

}  // namespace eqd
