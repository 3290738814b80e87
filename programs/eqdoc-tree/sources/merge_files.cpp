#include "programs/eqdoc-tree/sources/merge_files.h"

#include <fcntl.h>
#include <sys/stat.h>

#include <algorithm>
#include <chrono>
#include <filesystem>
#include <thread>
#include <tuple>
#include <unordered_map>

#include "programs/eqdoc-tree/support/hash.h"
#include "programs/manuals/folder.h"
#include "programs/support/files.h"
#include "programs/support/threads.h"

namespace eqd::site {
namespace {

using std::chrono::nanoseconds;

// A listed file, and what it is once links are followed.
struct ExaminedFile {
  const ListedFile* listed = nullptr;
  int error = 0;
  bool is_regular = false;
  bool is_hidden = false;  // by an earlier tree
  uint64_t identity = 0;
  uint64_t size = 0;
  uint64_t stamp = 0;
  nanoseconds changed{};
};

void examine(int root, ExaminedFile& file) {
  struct stat status{};
  if (fstatat(root, file.listed->name.path().c_str(), &status, 0) != 0) {
    file.error = errno;
    return;
  }
  file.is_regular = S_ISREG(status.st_mode);
  file.identity = Hash().add(static_cast<uint64_t>(status.st_dev)).add(status.st_ino).value();
  file.size = static_cast<uint64_t>(status.st_size);
  file.changed = manuals::changed_at(status);
  file.stamp = Hash()
                   .add(file.identity + file.size)
                   .add(static_cast<uint64_t>(manuals::modified_at(status).count()))
                   .add(static_cast<uint64_t>(file.changed.count()))
                   .value();
}

std::vector<ExaminedFile> examine_all(const Trees& trees, const std::vector<ListedFile>& listed,
                                      unsigned threads) {
  std::vector<Descriptor> roots;
  for (const std::string& root : trees.roots()) {
    roots.emplace_back(open(root.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC));
  }
  std::vector<ExaminedFile> files(listed.size());
  in_parallel(threads, files.size(), 256, [&](size_t index, unsigned) {
    files[index].listed = &listed[index];
    examine(roots[listed[index].tree].number(), files[index]);
  });
  return files;
}

void wait_for_next_tick(const std::vector<ExaminedFile>& files) {
  const nanoseconds now = std::chrono::system_clock::now().time_since_epoch();
  const auto is_recent = [&](const ExaminedFile& file) {
    return abs(now - file.changed) < manuals::kFileTimeTick;
  };
  if (std::ranges::any_of(files, is_recent)) std::this_thread::sleep_for(manuals::kFileTimeTick);
}

// Of the files with one key, all but the first are hidden: ls.1 hides ls.1.gz, and both hide
// those of later trees.
void sort_and_hide(std::vector<ExaminedFile>& files) {
  std::ranges::sort(files, [](const ExaminedFile& a, const ExaminedFile& b) {
    const ListedFile &one = *a.listed, &other = *b.listed;
    if (const int order = one.name.key().compare(other.name.key())) return order < 0;
    return std::tie(one.tree, one.name.path()) < std::tie(other.tree, other.name.path());
  });
  for (size_t i = 1; i < files.size(); ++i) {
    files[i].is_hidden = files[i].listed->name.key() == files[i - 1].listed->name.key();
  }
}

// Where a symbolic link says that it leads, whether or not anything can be found there.
std::string target_of(const std::filesystem::path& link) {
  std::error_code ignored;
  return (link.parent_path() / std::filesystem::read_symlink(link, ignored)).lexically_normal();
}

// Gives each file on disk one owner among its names. That name is formatted, and the others
// become links to it: if man1/gunzip.1 is a hard link to man1/gzip.1, the first in order owns both.
class Merger {
 public:
  Merger(const Trees& trees, const std::vector<ExaminedFile>& files) : trees_(trees) {
    // Of a file's names, the one that is formatted is the plainest.
    const auto rank = [](const ExaminedFile& file) {
      const ListedFile& listed = *file.listed;
      return std::tuple(file.is_hidden, listed.in_linked_folder, !listed.name.language().empty());
    };
    owners_.reserve(files.size());
    for (const ExaminedFile& file : files) {
      if (!file.is_regular || file.listed->is_symlink) continue;
      const ExaminedFile*& owner = owners_[file.identity];
      if (owner == nullptr || rank(file) < rank(*owner)) owner = &file;
    }
  }

  Entry entry_for(const ExaminedFile& file) {
    Entry entry(file.listed->name);
    entry.tree = file.listed->tree;
    const std::string& root = trees_.roots()[file.listed->tree];
    const auto owner = file.is_regular ? owners_.find(file.identity) : owners_.end();
    if (owner == owners_.end()) {
      follow_unlisted(file, root, entry);
    } else if (owner->second == &file) {
      take_file(file, root + entry.name.path(), entry);
    } else {
      entry.link = owner->second->listed->name.key();
    }
    return entry;
  }

 private:
  static void take_file(const ExaminedFile& file, std::string path, Entry& entry) {
    entry.file = std::move(path);
    entry.size = file.size;
    entry.stamp = file.stamp;
  }

  static void leave_out(Entry& entry, Status status, std::string cause) {
    entry.status = status;
    entry.cause = std::move(cause);
  }

  // It is no listed page, nor a link to one.
  void follow_unlisted(const ExaminedFile& file, const std::string& root, Entry& entry) {
    const std::string path = root + entry.name.path();
    if (file.error == ELOOP) return leave_out(entry, Status::Skipped, "the link loops");
    if (file.error == ENOENT && file.listed->is_symlink) return follow_dangling(root, entry);
    if (file.error != 0) {
      const std::error_code error(file.error, std::generic_category());
      const bool may_be_page =
          !file.listed->is_symlink || (!leads_nowhere(error) && trees_.hold(target_of(path)));
      entry.failure.error = error;
      return leave_out(entry, may_be_page ? Status::Failed : Status::Skipped, error.message());
    }
    std::string real = real_path(path);
    if (!trees_.hold(real)) {
      return leave_out(entry, Status::Skipped, kLeadsOutside);
    }
    if (!file.is_regular) return leave_out(entry, Status::Skipped, "not a regular file");
    owners_[file.identity] = &file;
    take_file(file, std::move(real), entry);
  }

  // Its target may be in another tree, as when one package links to a page of another.
  static void follow_dangling(const std::string& root, Entry& entry) {
    const std::string target = target_of(root + entry.name.path());
    if (target.size() <= root.size() || !target.starts_with(root)) {
      return leave_out(entry, Status::Skipped, kLeadsOutside);
    }
    entry.link = manuals::without_packing(std::string_view(target).substr(root.size()));
  }

  const Trees& trees_;
  std::unordered_map<uint64_t, const ExaminedFile*> owners_;  // by identity
};

}  // namespace

std::vector<Entry> merge_files(const Trees& trees, const std::vector<ListedFile>& files,
                               unsigned threads, PathProblems& skipped) {
  std::vector<ExaminedFile> found = examine_all(trees, files, threads);
  wait_for_next_tick(found);
  sort_and_hide(found);
  Merger merger(trees, found);
  std::vector<Entry> entries;
  entries.reserve(found.size());
  for (const ExaminedFile& file : found) {
    const ListedFile& listed = *file.listed;
    if (!file.is_hidden) {
      entries.push_back(merger.entry_for(file));
    } else if (listed.tree == entries.back().tree || !trees.named_files(listed.tree).empty()) {
      skipped.push_back({listed.name.path(), entries.back().name.path() + " has the same name"});
    }
  }
  return entries;
}

}  // namespace eqd::site
