#include "site/trees.h"

#include <sys/stat.h>

#include <algorithm>

#include "site/files.h"
#include "site/settings.h"

namespace eqd::site {

Trees::Trees(const std::vector<std::string>& paths) {
  for (const std::string& path : paths) {
    std::string root = path.empty() ? "" : real_path(path + "/");
    if (root.empty()) throw Fatal(path + ": " + last_error().message());
    if (!root.ends_with('/')) root += '/';
    roots_.push_back(std::move(root));
  }
}

bool Trees::hold(const std::string& real_path) const {
  const std::string as_folder = real_path + '/';
  return std::ranges::any_of(roots_, [&](const auto& root) { return as_folder.starts_with(root); });
}

std::string Trees::find_file(const std::string& path) const {
  for (const std::string& root : roots_) {
    for (const char* suffix : {"", ".gz"}) {
      std::string file = real_path(root + path + suffix);
      struct stat status{};
      if (hold(file) && stat(file.c_str(), &status) == 0 && S_ISREG(status.st_mode)) return file;
    }
  }
  return {};
}

}  // namespace eqd::site
