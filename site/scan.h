#pragma once

#include <vector>

#include "site/entry.h"
#include "site/listing.h"

namespace eqd::site {

// Merges the listed files into one entry for each key, sorted by key. The first tree wins,
// and of several names for one file all but one become links. It reads no page.
std::vector<Entry> scan(const Trees& trees, std::vector<Listed> files, unsigned threads);

}  // namespace eqd::site
