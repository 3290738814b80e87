#pragma once

#include "programs/eqman/console.h"
#include "programs/eqman/request.h"
#include "programs/manuals/finder.h"

namespace eqd::eqman {

// -K: lists the pages that have every operand, best first, each with an excerpt.
void search_full_text(const Request& request, const manuals::Finder& finder, Console& console);

}  // namespace eqd::eqman
