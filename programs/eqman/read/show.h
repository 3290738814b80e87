#pragma once

#include "programs/eqman/console.h"
#include "programs/eqman/request.h"
#include "programs/manuals/finder.h"

namespace eqd::eqman {

// Formats a whole page, for the pager or for standard output.
void show_page(const manuals::Page& page, const Request& request, Console& console);

}  // namespace eqd::eqman
