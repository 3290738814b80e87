#pragma once

#include <string>
#include <vector>

namespace eqd::site {

// The source trees, outside of which nothing is read.
class Trees {
 public:
  // Throws Fatal if one is not a folder.
  explicit Trees(const std::vector<std::string>& paths);

  // Absolute, free of links, and each with a final slash.
  const std::vector<std::string>& roots() const { return roots_; }
  bool hold(const std::string& real_path) const;
  // The real path of a regular file in the first tree that has it, packed or not; or nothing.
  std::string find_file(const std::string& path) const;

 private:
  std::vector<std::string> roots_;
};

}  // namespace eqd::site
