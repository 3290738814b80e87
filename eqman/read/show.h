#pragma once

#include "eqman/console.h"
#include "eqman/request.h"
#include "manuals/finder.h"

namespace eqd::eqman {

// Formats a whole page, for the pager or for standard output.
void show_page(const manuals::Page& page, const Request& request, Console& console);

}  // namespace eqd::eqman
