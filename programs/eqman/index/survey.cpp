// Lists the sources of a tree, and takes their stamps.

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <climits>
#include <tuple>
#include <utility>

#include "programs/eqman/index/index.h"
#include "programs/manuals/page_name.h"
#include "programs/manuals/scanner.h"
#include "programs/support/files.h"
#include "programs/support/threads.h"

namespace eqd::eqman {
namespace {

using manuals::status_of;

constexpr std::chrono::seconds kCoarsestClock{2};  // on FAT

// Stamps are summed, and the path keeps two files that trade names from giving the same sum.
uint64_t stamp_of(std::string_view path, const manuals::FileStatus& status) {
  return hash_of(path, status.stamp);
}

// A package manager replaces a file, and never edits it.
bool is_packaged(const manuals::ManualTree& tree) {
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
std::vector<manuals::ScannedFile> files_of(const manuals::ManualTree& tree) {
  const auto is_section = [&](const auto& folder) { return contains(tree.folders, folder.path); };
  std::vector<manuals::ScannedFile> files =
      manuals::scan_tree(tree.path + '/', is_section, usable_cores()).files;
  std::erase_if(files, [](const manuals::ScannedFile& file) {
    std::string_view name = file.path;
    const std::string_view folder = take_field(name, '/');
    return !manuals::is_plain_name(name) || !manuals::split_file_name(folder, name);
  });
  std::ranges::sort(files, {},
                    [](const auto& file) { return std::tie(file.is_symlink, file.path); });
  return files;
}

}  // namespace

Watchlist Watchlist::of(const manuals::ManualTree& tree, std::string_view paths) {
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
    const Descriptor top(open(tree.path.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC));
    uint64_t part = 0;
    for (size_t i = batch * kBatch; i < std::min(each.size(), (batch + 1) * kBatch); ++i) {
      part += stamp_of(each[i], status_of(each[i].data(), top.number()));
    }
    sum += part;
  });
  list.stamp = sum;
  return list;
}

void Watchlist::add_path(const std::string& path) {
  add({path + '\0', stamp_of(path, status_of(path.c_str()))});
}

const SourceFile* Survey::find(std::string_view path) const {
  const auto found = by_path.find(std::string(manuals::without_packing(path)));
  return found == by_path.end() ? nullptr : &sources[found->second];
}

Survey survey_of(const manuals::ManualTree& tree) {
  Survey survey;
  const bool watches_all = !is_packaged(tree);
  std::unordered_map<uint64_t, size_t> by_identity;
  for (manuals::ScannedFile& file : files_of(tree)) {
    const manuals::FileStatus& status = file.status;
    const uint64_t stamp = stamp_of(file.path, status);
    // Another name of a file changes only with that file, or with its own folder.
    const bool is_first_name = !by_identity.contains(status.identity);
    if ((watches_all && is_first_name) ||
        (file.is_symlink && leads_out_of_tree(tree.path + "/" + file.path))) {
      survey.watched.add({file.path + '\0', stamp});
    }
    if (!status.is_regular) continue;
    const auto [place, is_new] = by_identity.try_emplace(status.identity, survey.sources.size());
    if (is_new) survey.sources.push_back({{}, stamp, status.size});
    survey.by_path.emplace(manuals::without_packing(file.path), place->second);
    survey.sources[place->second].paths.push_back(std::move(file.path));
  }
  return survey;
}

uint64_t stamp_of_folders(const manuals::ManualTree& tree) {
  using std::chrono::seconds;
  const auto now = floor<seconds>(std::chrono::system_clock::now().time_since_epoch());
  uint64_t stamp = 0;
  for (const std::string& folder : tree.folders) {
    const manuals::FileStatus status = status_of((tree.path + "/" + folder).c_str());
    const seconds age = now - floor<seconds>(status.changed);
    if (age < kCoarsestClock && age >= seconds(-1)) return kNoStamp;
    stamp += stamp_of(folder, status);
  }
  return stamp | 1;
}

}  // namespace eqd::eqman
