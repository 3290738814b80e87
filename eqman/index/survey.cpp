#include "eqman/index/survey.h"

#include <sys/stat.h>

#include <algorithm>
#include <ctime>
#include <map>
#include <tuple>
#include <utility>

#include "manuals/finder.h"
#include "manuals/folder.h"
#include "manuals/page_name.h"

namespace eqd::eqman {
namespace {

constexpr time_t kCoarsestClock = 2;  // seconds, on FAT

// FNV-1a, which is the same in every build.
class Stamp {
 public:
  Stamp& add(std::string_view bytes) {
    for (const char c : bytes) value_ = (value_ ^ static_cast<unsigned char>(c)) * 0x100000001B3;
    return *this;
  }
  Stamp& add(int64_t number) {
    return add({reinterpret_cast<const char*>(&number), sizeof number});
  }
  // Packages set the time of modification, so the time of the last change counts too.
  Stamp& add(const struct stat& status) {
#ifdef __APPLE__
    const timespec changed = status.st_ctimespec;
#else
    const timespec changed = status.st_ctim;
#endif
    return add(status.st_size).add(status.st_mtime).add(changed.tv_sec).add(changed.tv_nsec);
  }
  int64_t value() const { return static_cast<int64_t>(value_ | 1); }

 private:
  uint64_t value_ = 0xCBF29CE484222325;
};

// Links come last, so that a source's first path is no link if it has another.
std::vector<manuals::FolderEntry> files_of(const manuals::Tree& tree) {
  std::vector<manuals::FolderEntry> files;
  for (const std::string& folder : tree.folders) {
    for (const manuals::FolderEntry& entry : manuals::list_folder(tree.path + "/" + folder)) {
      if (!manuals::split_file_name(folder, entry.name)) continue;
      files.push_back({.name = folder + "/" + entry.name, .is_link = entry.is_link});
    }
  }
  std::ranges::sort(files, {}, [](const auto& file) { return std::tie(file.is_link, file.name); });
  return files;
}

}  // namespace

const Source* Survey::find(std::string_view target) const {
  const auto found = by_path.find(std::string(manuals::without_packing(target)));
  return found == by_path.end() ? nullptr : &sources[found->second];
}

Survey survey_of(const manuals::Tree& tree) {
  Survey survey;
  Stamp whole;
  std::map<std::pair<dev_t, ino_t>, size_t> by_identity;
  for (manuals::FolderEntry& file : files_of(tree)) {
    struct stat status{};
    const std::string path = tree.path + "/" + file.name;
    if (stat(path.c_str(), &status) != 0 || !S_ISREG(status.st_mode)) continue;
    const auto [place, is_new] =
        by_identity.try_emplace({status.st_dev, status.st_ino}, survey.sources.size());
    if (is_new) {
      survey.sources.push_back({.paths = {},
                                .stamp = Stamp().add(status).value(),
                                .size = static_cast<uint64_t>(status.st_size)});
    }
    whole.add(file.name).add(status);
    survey.by_path.emplace(manuals::without_packing(file.name), place->second);
    survey.sources[place->second].paths.push_back(std::move(file.name));
  }
  survey.stamp = whole.value();
  return survey;
}

int64_t stamp_of_folders(const manuals::Tree& tree) {
  const time_t now = std::time(nullptr);
  Stamp stamp;
  for (const std::string& folder : tree.folders) {
    struct stat status{};
    if (stat((tree.path + "/" + folder).c_str(), &status) != 0) continue;
    if (status.st_ctime > now - kCoarsestClock && status.st_ctime <= now + 1) return kNoStamp;
    stamp.add(folder).add(status);
  }
  return stamp.value();
}

}  // namespace eqd::eqman
