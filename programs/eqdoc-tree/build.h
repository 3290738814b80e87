#pragma once

#include "programs/eqdoc-tree/results.h"
#include "programs/eqdoc-tree/settings.h"
#include "programs/eqdoc-tree/sources/catalog.h"

namespace eqd::site {

// Brings the output up to date with the trees. Throws Fatal if it cannot begin.
Catalog build_site(const Settings& settings, const Trees& trees, Results& results);

}  // namespace eqd::site
