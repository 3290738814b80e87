#include "programs/eqman/index/survey.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <climits>
#include <ctime>
#include <map>
#include <thread>
#include <tuple>
#include <utility>

#include "core/includes.h"
#include "programs/eqman/index/database.h"
#include "programs/manuals/finder.h"
#include "programs/manuals/folder.h"
#include "programs/manuals/page_name.h"
#include "programs/support/environment.h"
#include "programs/support/threads.h"
#include "programs/support/words.h"

namespace eqd::eqman {
namespace {

using manuals::changed_at;
using manuals::kFileTimeTick;
using std::chrono::nanoseconds;

constexpr time_t kCoarsestClock = 2;  // seconds, on FAT

// Packages set the time of modification, so the time of the last change counts too.
uint64_t stamp_of(std::string_view path, const struct stat& status) {
  const int64_t facts[] = {static_cast<int64_t>(status.st_ino), status.st_size, status.st_mtime,
                           changed_at(status).count()};
  return hash_of({reinterpret_cast<const char*>(facts), sizeof facts}, hash_of(path, 0));
}

// All zeros if the path leads nowhere.
struct stat status_at(int folder, const char* path) {
  struct stat status{};
  if (fstatat(folder, path, &status, 0) != 0) status = {};
  return status;
}

// A package manager replaces a file, and never edits it.
bool is_packaged(const manuals::Tree& tree) {
  const std::string places[] = {"/usr/share/man/", "/usr/man/", "/usr/X11R6/man/", "/nix/store/",
                                "/gnu/store/"};
  return lies_in(places, real_folder(tree.path));
}

// As those of Debian's alternatives do, even if they then lead back.
bool leads_out_of_tree(const std::string& link) {
  char bytes[PATH_MAX];
  const ssize_t size = readlink(link.c_str(), bytes, sizeof bytes);
  const std::string_view target(bytes, size < 0 ? 0 : static_cast<size_t>(size));
  const bool is_in_section = target.starts_with("../man") && std::ranges::count(target, '/') == 2;
  return target.find('/') != std::string_view::npos && !is_in_section;
}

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

Watchlist Watchlist::of(const manuals::Tree& tree, std::string_view paths) {
  Watchlist list{.paths = std::string(paths)};
  if (paths.empty()) return list;
  std::vector<std::string_view> each;
  for (std::string_view rest = list.paths; !rest.empty();) {
    each.push_back(take_field(rest, '\0'));
  }
  constexpr size_t kBatch = 512;
  const unsigned threads = each.size() > kBatch ? usable_cores() : 1;
  std::atomic<uint64_t> sum = 0;
  in_parallel(threads, (each.size() + kBatch - 1) / kBatch, 1, [&](size_t batch, unsigned) {
    const int top = open(tree.path.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    uint64_t part = 0;
    for (size_t i = batch * kBatch; i < std::min(each.size(), (batch + 1) * kBatch); ++i) {
      part += stamp_of(each[i], status_at(top, each[i].data()));
    }
    close(top);
    sum += part;
  });
  list.stamp = sum;
  return list;
}

void Watchlist::add_path(const std::string& path) {
  add({path + '\0', stamp_of(path, status_at(AT_FDCWD, path.c_str()))});
}

const Source* Survey::find(std::string_view path) const {
  const auto found = by_path.find(std::string(manuals::without_packing(path)));
  return found == by_path.end() ? nullptr : &sources[found->second];
}

Survey survey_of(const manuals::Tree& tree) {
  Survey survey;
  const bool watches_all = !is_packaged(tree);
  const nanoseconds now = std::chrono::system_clock::now().time_since_epoch();
  bool has_fresh_file = false;
  std::map<std::pair<dev_t, ino_t>, size_t> by_identity;
  for (manuals::FolderEntry& file : files_of(tree)) {
    const std::string path = tree.path + "/" + file.name;
    const struct stat status = status_at(AT_FDCWD, path.c_str());
    const uint64_t stamp = stamp_of(file.name, status);
    // Another name of a file changes only with that file, or with its own folder.
    const bool is_first_name = !by_identity.contains({status.st_dev, status.st_ino});
    if ((watches_all && is_first_name) || (file.is_link && leads_out_of_tree(path))) {
      survey.watched.add({file.name + '\0', stamp});
    }
    if (!S_ISREG(status.st_mode)) continue;
    has_fresh_file = has_fresh_file || abs(now - changed_at(status)) < kFileTimeTick;
    const auto [place, is_new] =
        by_identity.try_emplace({status.st_dev, status.st_ino}, survey.sources.size());
    if (is_new) survey.sources.push_back({{}, stamp, static_cast<uint64_t>(status.st_size)});
    survey.by_path.emplace(manuals::without_packing(file.name), place->second);
    survey.sources[place->second].paths.push_back(std::move(file.name));
  }
  if (has_fresh_file) std::this_thread::sleep_for(kFileTimeTick);
  return survey;
}

uint64_t stamp_of_folders(const manuals::Tree& tree) {
  const time_t now = std::time(nullptr);
  uint64_t stamp = 0;
  for (const std::string& folder : tree.folders) {
    const struct stat status = status_at(AT_FDCWD, (tree.path + "/" + folder).c_str());
    if (status.st_ctime > now - kCoarsestClock && status.st_ctime <= now + 1) return kNoStamp;
    stamp += stamp_of(folder, status);
  }
  return stamp | 1;
}

}  // namespace eqd::eqman
