#pragma once

#include <cstddef>
#include <string>
#include <system_error>
#include <utility>
#include <vector>

#include "programs/eqdoc-tree/sources/trees.h"
#include "programs/eqdoc-tree/support/path_problem.h"
#include "programs/manuals/page_name.h"

namespace eqd::site {

using manuals::PageName;

inline constexpr const char* kLeadsOutside =
    "the link leads outside the source trees, or to a hidden file; --include grants a folder";
inline constexpr const char* kNoPage = "not a manual page";

// A file that is named like a page.
struct ListedFile {
  PageName name;
  size_t tree = 0;
  bool is_symlink = false;
  bool in_linked_folder = false;
};

// A file that is not, and that only its content can show to be one.
struct OtherFile {
  std::string path;
  size_t tree = 0;
  bool is_symlink = false;
  bool in_linked_folder = false;
};

// A folder that could not be read to its end. Its pages may well be there still.
struct FailedFolder {
  size_t tree = 0;
  std::string path;  // within the tree, with a final slash
  std::error_code error;
};

// A folder within a tree; the path ends in a slash, or is empty for the tree's top.
using TreeFolder = std::pair<size_t, std::string>;

// What the folders hold, in the order of the trees.
struct Listing {
  std::vector<ListedFile> files;
  std::vector<OtherFile> other_files;
  PathProblems skipped;             // what is no page, with the reason
  PathProblems warnings;            // links to folders that were not followed
  std::vector<TreeFolder> folders;  // all that were read, and links that lead to none
  std::vector<FailedFolder> failed_folders;
};

// Walks the trees as deep as language/section/architecture, and leaves the output folder out.
// Throws Fatal if the top of a tree cannot be read.
Listing walk_folders(const Trees& trees, const std::string& output);

}  // namespace eqd::site
