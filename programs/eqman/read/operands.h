#pragma once

#include "programs/eqman/console.h"
#include "programs/eqman/request.h"
#include "programs/manuals/finder.h"

namespace eqd::eqman {

// Shows each page that the operands name, or its path, or some of its entries.
void read_pages(const Request& request, manuals::Finder& finder, Console& console);

// For a shell: lists what the last operand may become, given those before it.
void complete(const Request& request, manuals::Finder& finder, Console& console);

}  // namespace eqd::eqman
