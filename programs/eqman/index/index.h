#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <vector>

#include "programs/eqman/console.h"
#include "programs/eqman/index/database.h"
#include "programs/eqman/index/refresh.h"
#include "programs/manuals/tree.h"

// The index: one SQLite file in the user's cache, for every tree that the user has searched.
// docs/eqman.md describes its tables. It holds nothing that the pages cannot give again.
namespace eqd::eqman {

struct IndexedTree {
  int64_t id = 0;
  std::string path;  // as the search path has it
};

// A search may be begun more than once, and so prints nothing.
using Search = std::function<void(Database&, std::span<const IndexedTree>)>;

// Brings the index up to date and runs the search. A damaged file is replaced, and if there can be
// no file the index is built in memory. For a search of the contents, the console is told of each
// page that could not be read whole.
void search_index(std::span<const manuals::Tree> trees, Indexing indexing, const Search& search,
                  Console& console);

// Runs the search on whatever is indexed already, if anything is. It neither writes nor waits.
void glance_at_index(std::span<const manuals::Tree> trees, const Search& search);

struct Update {
  size_t pages_read = 0;
  std::string file;
};

// Checks the file, compares every page with it, and drops the trees that are gone.
// Throws DatabaseError.
Update update_index(std::span<const manuals::Tree> trees, const eqdoc::Options& options,
                    Console& console);

}  // namespace eqd::eqman
