#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

namespace eqd::site {

// The source trees. Outside them, only the folders of --include are read.
class Trees {
 public:
  // A path is a folder or a file. Files of one folder make one tree. Throws Fatal if a path leads
  // nowhere, or to a folder that cannot be listed and entered.
  Trees(const std::vector<std::string>& paths, std::span<const std::string> granted);

  // Absolute, free of links, and each with a final slash.
  const std::vector<std::string>& roots() const { return roots_; }
  // Names a tree from run to run, whatever its place among the arguments.
  uint64_t id(size_t tree) const { return ids_[tree]; }
  // As the command line has it.
  const std::string& name(size_t tree) const { return names_[tree]; }
  // The only files of the tree that are pages; empty if the whole folder was given.
  const std::vector<std::string>& named_files(size_t tree) const { return named_files_[tree]; }
  std::span<const std::string> granted() const { return granted_; }
  // Whether a link or a request may lead there. What is hidden in a tree is no part of it.
  bool hold(const std::string& real_path) const;

 private:
  void add(const std::string& name, const std::string& folder, std::string file);

  std::span<const std::string> granted_;
  std::vector<std::string> roots_;
  std::vector<std::string> names_;
  std::vector<std::vector<std::string>> named_files_;
  std::vector<uint64_t> ids_;
};

}  // namespace eqd::site
