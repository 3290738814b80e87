#include "programs/eqdoc-tree/sources/trees.h"

#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>

#include "programs/eqdoc-tree/settings.h"
#include "programs/eqdoc-tree/support/hash.h"
#include "programs/support/files.h"

namespace eqd::site {

Trees::Trees(const std::vector<std::string>& paths, std::span<const std::string> granted)
    : granted_(granted) {
  for (const std::string& path : paths) {
    struct stat status{};
    if (stat(path.c_str(), &status) != 0) throw Fatal(path + ": " + last_error().message());
    if (S_ISDIR(status.st_mode)) {
      add(path, path, "");
    } else {
      const std::string folder(folder_of(path));
      add(path, folder.empty() ? "." : folder, path.substr(folder.size()));
    }
  }
}

void Trees::add(const std::string& name, const std::string& folder, std::string file) {
  std::string root = real_folder(folder);
  if (root.empty() || access(root.c_str(), R_OK | X_OK) != 0) {
    throw Fatal(name + ": " + last_error().message());
  }
  for (size_t tree = 0; tree < roots_.size() && !file.empty(); ++tree) {
    if (roots_[tree] == root && !named_files_[tree].empty()) {
      return named_files_[tree].push_back(std::move(file));
    }
  }
  ids_.push_back(hash_of(root));
  roots_.push_back(std::move(root));
  names_.push_back(name);
  named_files_.emplace_back(file.empty() ? 0 : 1, file);
}

bool Trees::hold(const std::string& real_path) const {
  const std::string as_folder = real_path + '/';
  return lies_in(granted_, as_folder) || std::ranges::any_of(roots_, [&](const auto& root) {
           return as_folder.starts_with(root) && !has_hidden_part(as_folder.substr(root.size()));
         });
}

}  // namespace eqd::site
