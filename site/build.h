#pragma once

#include <cstddef>

#include "site/settings.h"
#include "site/sources/catalog.h"
#include "site/support/path_problem.h"

namespace eqd::site {

// What a run did, besides what each entry says of itself.
struct Results {
  PathProblems warnings;
  PathProblems errors;
  PathProblems faults;  // of --check
  size_t removed = 0;
  size_t checked = 0;
};

// Brings the output up to date with the trees. Throws Fatal if it cannot begin.
Catalog build_site(const Settings& settings, const Trees& trees, Results& results);

}  // namespace eqd::site
