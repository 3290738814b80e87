#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "programs/manuals/trees.h"

// What a tree holds now. A stamp is a number that changes when the thing does.
namespace eqd::eqman {

// Files that may change without a trace in the tree's folders, and so are looked at by each search.
struct Watchlist {
  // The list of these paths, with the stamp that they have now.
  static Watchlist of(const manuals::Tree& tree, std::string_view paths);

  void add(const Watchlist& other) {
    paths += other.paths;
    stamp += other.stamp;
  }
  // The path is absolute, and need not lead anywhere.
  void add_path(const std::string& path);

  std::string paths;   // each ends in a NUL, and is absolute or starts at the top of the tree
  uint64_t stamp = 0;  // a sum, so that lists can be joined
};

// One file, however many links name it.
struct Source {
  std::vector<std::string> paths;  // from the top of the tree; the first is its own
  uint64_t stamp = 0;
  uint64_t size = 0;
};

struct Survey {
  std::vector<Source> sources;
  // The links that lead out of the tree and, unless it is a package manager's, every source.
  Watchlist watched;
  std::unordered_map<std::string, size_t> by_path;  // less a suffix such as .gz

  // The source at a path from the top of the tree, or null.
  const Source* find(std::string_view path) const;
};

Survey survey_of(const manuals::Tree& tree);

// It changes when a page comes, goes or is replaced, but not when one is edited in place.
// It is kNoStamp while a folder is so fresh that another change might leave its time the same.
uint64_t stamp_of_folders(const manuals::Tree& tree);
inline constexpr uint64_t kNoStamp = 0;

}  // namespace eqd::eqman
