#include "programs/manuals/folder.h"

#include <dirent.h>
#include <sys/stat.h>

#include <algorithm>
#include <memory>

#include "core/includes.h"

namespace eqd::manuals {
namespace {

using std::chrono::nanoseconds;

struct CloseFolder {
  void operator()(DIR* folder) const { closedir(folder); }
};

bool is_control(unsigned char c) { return c < ' ' || c == 0x7F; }

nanoseconds time_of(const timespec& time) {
  return std::chrono::seconds(time.tv_sec) + nanoseconds(time.tv_nsec);
}

}  // namespace

std::vector<FolderEntry> list_folder(const std::string& path) {
  std::vector<FolderEntry> entries;
  const std::unique_ptr<DIR, CloseFolder> folder(opendir(path.c_str()));
  if (folder == nullptr) return entries;
  while (const dirent* entry = readdir(folder.get())) {
    const std::string_view name = static_cast<const char*>(entry->d_name);
    if (name.starts_with('.') || std::ranges::any_of(name, is_control)) continue;
    entries.push_back(
        {.name = std::string(name), .is_link = entry->d_type == DT_LNK, .inode = entry->d_ino});
  }
  return entries;
}

bool is_folder(const std::string& path) {
  struct stat status{};
  return stat(path.c_str(), &status) == 0 && S_ISDIR(status.st_mode);
}

bool is_regular_file(const std::string& path) {
  struct stat status{};
  return stat(path.c_str(), &status) == 0 && S_ISREG(status.st_mode);
}

#ifdef __APPLE__
nanoseconds modified_at(const struct stat& status) { return time_of(status.st_mtimespec); }
nanoseconds changed_at(const struct stat& status) { return time_of(status.st_ctimespec); }
#else
nanoseconds modified_at(const struct stat& status) { return time_of(status.st_mtim); }
nanoseconds changed_at(const struct stat& status) { return time_of(status.st_ctim); }
#endif

std::string real_path(const std::string& path) {
  const std::string real = eqd::real_path(path);
  return real.empty() ? path : real;
}

std::string first_hard_link(const std::string& path) {
  struct stat status{};
  if (stat(path.c_str(), &status) != 0 || status.st_nlink < 2) return path;
  const std::string folder = parent_of(path);
  std::string first = path.substr(path.rfind('/') + 1);
  for (const FolderEntry& entry : list_folder(folder)) {
    if (entry.inode == status.st_ino && entry.name < first) first = entry.name;
  }
  return folder + "/" + first;
}

std::string parent_of(std::string_view path) {
  const size_t slash = path.rfind('/');
  return slash == std::string_view::npos ? "." : std::string(path.substr(0, slash));
}

}  // namespace eqd::manuals
