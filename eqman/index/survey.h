#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "manuals/tree.h"

// What a tree holds now. A stamp is a number that changes when the thing does.
namespace eqd::eqman {

// One file, however many links name it.
struct Source {
  std::vector<std::string> paths;  // from the top of the tree; the first is its own
  int64_t stamp = 0;
  uint64_t size = 0;
};

struct Survey {
  std::vector<Source> sources;
  int64_t stamp = 0;                                // of them all
  std::unordered_map<std::string, size_t> by_path;  // less a suffix such as .gz

  // The source that ".so target" names; null if it is not in this tree.
  const Source* find(std::string_view target) const;
};

Survey survey_of(const manuals::Tree& tree);

// It changes when a page comes, goes or is replaced, but not when one is edited in place.
// It is kNoStamp while a folder is so fresh that another change might leave its time the same.
int64_t stamp_of_folders(const manuals::Tree& tree);
inline constexpr int64_t kNoStamp = 0;

}  // namespace eqd::eqman
