#pragma once

#include "programs/eqdoc-tree/sources/catalog.h"
#include "programs/eqdoc-tree/sources/entry.h"
#include "programs/eqdoc-tree/sources/trees.h"
#include "programs/eqdoc-tree/sources/walk_folders.h"

namespace eqd::site {

// Looks into each file whose name and place leave a doubt, such as NEWS-1.2 and foo.3.in.
// Afterwards each is among Listing::files or Listing::skipped. A page of the last run stays one
// whatever has become of it, so that damage is a failure and not a removal.
void recognise_files(const Trees& trees, const SourceRecords& records, Listing& listing);

// Takes off the list what is no page, but went into one by a .so request.
void forget_included_files(const Catalog& catalog, PathProblems& skipped);

}  // namespace eqd::site
