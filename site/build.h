#pragma once

#include <cstddef>

#include "site/catalog.h"
#include "site/problems.h"
#include "site/settings.h"

namespace eqd::site {

// What a run did, besides what each entry says of itself.
struct Results {
  Problems warnings;
  Problems errors;
  Problems faults;  // of --check
  size_t removed = 0;
  size_t checked = 0;
};

// Brings the output up to date with the trees. Throws Fatal if it cannot begin.
Catalog build_site(const Settings& settings, const Trees& trees, Results& results);

}  // namespace eqd::site
