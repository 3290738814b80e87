#include "programs/eqman/index/cache_file.h"

#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <string_view>
#include <vector>

#include "programs/manuals/folder.h"
#include "programs/support/environment.h"

namespace eqd::eqman {
namespace {

// Under sudo, HOME may still be the user's, who could not replace what root left there.
bool make_own_folder(std::string path) {
  std::vector<std::string> missing;
  struct stat status{};
  for (; stat((path + "/").c_str(), &status) != 0; path = manuals::parent_of(path)) {
    if (errno != ENOENT || path.empty()) return false;
    missing.push_back(path);
  }
  const bool is_for_all = !missing.empty() && (status.st_mode & S_ISVTX) != 0;  // as /tmp is
  if (status.st_uid != geteuid() && !is_for_all) return false;
  for (; !missing.empty(); missing.pop_back()) {
    if (mkdir(missing.back().c_str(), S_IRWXU) != 0 && errno != EEXIST) return false;
  }
  return true;
}

}  // namespace

std::optional<std::string> cache_file() {
  std::string folder(environment("XDG_CACHE_HOME"));
  if (!folder.starts_with('/')) {
    const std::string_view home = environment("HOME");
    if (!home.starts_with('/')) return std::nullopt;
    folder.assign(home).append("/.cache");
  }
  return folder + "/eqman/index-" + std::to_string(kIndexVersion) + ".sqlite";
}

std::optional<std::string> prepare_cache_file() {
  std::optional<std::string> file = cache_file();
  if (file && !make_own_folder(manuals::parent_of(*file))) file.reset();
  // Format 1 may hold the words of private files that a page has included.
  if (file) unlink((manuals::parent_of(*file) + "/index-1.sqlite").c_str());
  return file;
}

}  // namespace eqd::eqman
