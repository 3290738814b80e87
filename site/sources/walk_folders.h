#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "site/sources/page_name.h"
#include "site/sources/trees.h"
#include "site/support/path_problem.h"

namespace eqd::site {

// A file that is named like a page.
struct ListedFile {
  PageName name;
  size_t tree = 0;
  bool is_symlink = false;
  bool in_linked_folder = false;
};

// What the folders hold, in the order of the trees.
struct Listing {
  std::vector<ListedFile> files;
  PathProblems warnings;  // links to folders that were not followed
  PathProblems errors;    // folders that could not be read
};

// Walks the trees as deep as language/section/architecture, and leaves the output folder out.
Listing walk_folders(const Trees& trees, const std::string& output);

}  // namespace eqd::site
