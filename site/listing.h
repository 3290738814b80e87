#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "site/page_name.h"
#include "site/problems.h"
#include "site/trees.h"

namespace eqd::site {

// A file that is named like a page.
struct Listed {
  PageName name;
  size_t tree = 0;
  bool is_symlink = false;
  bool in_linked_folder = false;
};

struct Listing {
  std::vector<Listed> files;
  Problems warnings;  // links to folders that were not followed
  Problems errors;    // folders that could not be read
};

// Walks the trees as deep as language/section/architecture, and leaves the output folder out.
Listing list_trees(const Trees& trees, const std::string& output);

}  // namespace eqd::site
