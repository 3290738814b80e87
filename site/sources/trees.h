#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

namespace eqd::site {

// The source trees, outside of which nothing is read.
class Trees {
 public:
  // Throws Fatal if one is not a folder that can be listed and entered.
  explicit Trees(const std::vector<std::string>& paths);

  // Absolute, free of links, and each with a final slash.
  const std::vector<std::string>& roots() const { return roots_; }
  // Names a tree from run to run, whatever its place among the arguments.
  uint64_t id(size_t tree) const { return ids_[tree]; }
  bool hold(const std::string& real_path) const;
  // The real path of a regular file in the first tree that has it, packed or not; or nothing.
  std::string find_file(const std::string& path) const;

 private:
  std::vector<std::string> roots_;
  std::vector<uint64_t> ids_;
};

}  // namespace eqd::site
