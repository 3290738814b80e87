#include "site/sources/trees.h"

#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>

#include "core/packed_names.h"
#include "site/settings.h"
#include "site/support/files.h"
#include "site/support/hash.h"

namespace eqd::site {

Trees::Trees(const std::vector<std::string>& paths) {
  for (const std::string& path : paths) {
    std::string root = path.empty() ? "" : real_path(path + "/");
    if (root.empty() || access(root.c_str(), R_OK | X_OK) != 0) {
      throw Fatal(path + ": " + last_error().message());
    }
    if (!root.ends_with('/')) root += '/';
    ids_.push_back(hash_of(root));
    roots_.push_back(std::move(root));
  }
}

bool Trees::hold(const std::string& real_path) const {
  const std::string as_folder = real_path + '/';
  return std::ranges::any_of(roots_, [&](const auto& root) { return as_folder.starts_with(root); });
}

std::string Trees::find_file(const std::string& path) const {
  const auto is_wanted = [&](const std::string& file) {
    struct stat status{};
    return hold(file) && stat(file.c_str(), &status) == 0 && S_ISREG(status.st_mode);
  };
  for (const std::string& root : roots_) {
    if (std::string file = real_path(root + path); is_wanted(file)) return file;
    for (const std::string_view suffix : kPackedSuffixes) {
      if (std::string file = real_path((root + path).append(suffix)); is_wanted(file)) return file;
    }
  }
  return {};
}

}  // namespace eqd::site
