#pragma once

#include <span>
#include <vector>

#include "programs/eqdoc-tree/sources/entry.h"
#include "programs/eqdoc-tree/sources/trees.h"
#include "programs/eqdoc-tree/sources/walk_folders.h"

// The trees of today beside the records of the last run. A page is gone only if the folder that
// held it is gone too, or could be read and still has pages.
namespace eqd::site {

// Throws Fatal if a tree or a folder that gave pages now has none, as when a volume is not mounted.
// The entries are sorted by key.
void refuse_emptied_folders(const Trees& trees, const Listing& listing,
                            std::span<const Entry> entries, const SourceRecords& records);

// Adds a failed entry for each recorded page of a folder that could not be read. It takes the
// place of a later tree's page, which was hidden before. The entries stay sorted by key.
void add_pages_of_failed_folders(const Trees& trees, std::span<const FailedFolder> folders,
                                 const SourceRecords& records, std::vector<Entry>& entries);

// Gives each entry its record. Returns whether any had to be changed to fit.
bool hand_out_records(const Trees& trees, SourceRecords records, std::span<Entry> entries);

}  // namespace eqd::site
