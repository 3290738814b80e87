#pragma once

#include <vector>

#include "programs/eqdoc-tree/sources/entry.h"
#include "programs/eqdoc-tree/sources/walk_folders.h"

namespace eqd::site {

// Merges the listed files into one entry for each key, sorted by key. The first tree wins,
// and of several names for one file all but one become links. It reads no page.
// A file that another hides is added to `skipped`, unless that is what the order of trees is for.
std::vector<Entry> merge_files(const Trees& trees, const std::vector<ListedFile>& files,
                               unsigned threads, PathProblems& skipped);

}  // namespace eqd::site
