#include <algorithm>
#include <cerrno>
#include <filesystem>
#include <set>
#include <tuple>
#include <unordered_map>
#include <utility>

#include "programs/eqdoc-tree/sources/sources.h"
#include "programs/support/files.h"

namespace eqd::site {
namespace {

// Of the files with one key, all but the first are hidden: ls.1 hides ls.1.gz, and both hide
// those of later trees.
void sort_and_hide(std::vector<ListedFile>& files) {
  std::ranges::sort(files, [](const ListedFile& one, const ListedFile& other) {
    if (const int order = one.name.key().compare(other.name.key())) return order < 0;
    return std::tie(one.tree, one.name.path()) < std::tie(other.tree, other.name.path());
  });
  for (size_t i = 1; i < files.size(); ++i) {
    files[i].is_hidden = files[i].name.key() == files[i - 1].name.key();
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
  Merger(const Trees& trees, const std::vector<ListedFile>& files) : trees_(trees) {
    // Of a file's names, the one that is formatted is the plainest.
    const auto rank = [](const ListedFile& file) {
      return std::tuple(file.is_hidden, file.scanned->in_linked_folder,
                        !file.name.language().empty());
    };
    owners_.reserve(files.size());
    for (const ListedFile& file : files) {
      if (!file.scanned->status.is_regular || file.scanned->is_symlink) continue;
      const ListedFile*& owner = owners_[file.scanned->status.identity];
      if (owner == nullptr || rank(file) < rank(*owner)) owner = &file;
    }
  }

  Entry entry_for(const ListedFile& file) {
    Entry entry(file.name);
    entry.tree = file.tree;
    const std::string& root = trees_.roots()[file.tree];
    const auto owner = file.scanned->status.is_regular ? owners_.find(file.scanned->status.identity)
                                                       : owners_.end();
    if (owner == owners_.end()) {
      follow_unlisted(file, root, entry);
    } else if (owner->second == &file) {
      take_file(file, root + entry.name.path(), entry);
    } else {
      entry.link = owner->second->name.key();
    }
    return entry;
  }

 private:
  static void take_file(const ListedFile& file, std::string path, Entry& entry) {
    entry.file = std::move(path);
    entry.size = file.scanned->status.size;
    entry.stamp = file.scanned->status.stamp;
  }

  static void leave_out(Entry& entry, EntryState status, std::string cause) {
    entry.status = status;
    entry.cause = std::move(cause);
  }

  // For a name that leads to none of the listed files: a broken link, or one to some other file.
  void follow_unlisted(const ListedFile& file, const std::string& root, Entry& entry) {
    const std::string path = root + entry.name.path();
    const bool is_symlink = file.scanned->is_symlink;
    if (const std::error_code error = file.scanned->status.error) {
      if (error.value() == ELOOP) return leave_out(entry, EntryState::Skipped, "the link loops");
      if (error.value() == ENOENT && is_symlink) return follow_dangling(root, entry);
      const bool may_be_page =
          !is_symlink || (!leads_nowhere(error) && trees_.hold(target_of(path)));
      entry.failure.error = error;
      return leave_out(entry, may_be_page ? EntryState::Failed : EntryState::Skipped,
                       error.message());
    }
    std::string real = real_path(path);
    if (!trees_.hold(real)) {
      return leave_out(entry, EntryState::Skipped, kLeadsOutside);
    }
    if (!file.scanned->status.is_regular)
      return leave_out(entry, EntryState::Skipped, "not a regular file");
    owners_[file.scanned->status.identity] = &file;
    take_file(file, std::move(real), entry);
  }

  // Its target may be in another tree, as when one package links to a page of another.
  static void follow_dangling(const std::string& root, Entry& entry) {
    const std::string target = target_of(root + entry.name.path());
    if (target.size() <= root.size() || !target.starts_with(root)) {
      return leave_out(entry, EntryState::Skipped, kLeadsOutside);
    }
    entry.link = manuals::without_packing(std::string_view(target).substr(root.size()));
  }

  const Trees& trees_;
  std::unordered_map<uint64_t, const ListedFile*> owners_;  // by identity
};

std::string_view key_of(const Entry& entry) { return entry.name.key(); }

// The entries are sorted by key. Null if none has this one.
template <typename SomeEntry>
SomeEntry* find_key(std::span<SomeEntry> entries, std::string_view key) {
  const auto found = std::ranges::lower_bound(entries, key, {}, key_of);
  return found != entries.end() && key_of(*found) == key ? &*found : nullptr;
}

// Links that lead nowhere are all that remains of a tree whose files were on another volume.
std::set<std::pair<size_t, std::string_view>> folders_with_pages(const Listing& listing,
                                                                 std::span<const Entry> entries) {
  std::set<std::pair<size_t, std::string_view>> folders;
  const auto add_around = [&](size_t tree, std::string_view path) {
    for (path = folder_of(path); folders.emplace(tree, path).second && !path.empty();) {
      path = folder_of(path.substr(0, path.size() - 1));
    }
  };
  for (const ListedFile& file : listing.files) {
    if (!file.scanned->is_symlink) add_around(file.tree, file.name.path());
  }
  for (const Entry& entry : entries) {
    const std::string_view folder = folder_of(entry.name.path());
    if (entry.status == EntryState::Skipped || folders.contains({entry.tree, folder})) continue;
    if (!entry.is_link() || find_key(entries, entry.link) != nullptr)
      add_around(entry.tree, folder);
  }
  for (const FailedFolder& folder : listing.failed_folders) add_around(folder.tree, folder.path);
  return folders;
}

Entry failed_with(const FailedFolder& folder, PageName name) {
  Entry entry(std::move(name));
  entry.tree = folder.tree;
  entry.status = EntryState::Failed;
  entry.cause = "its folder cannot be read: " + folder.error.message();
  entry.failure.is_of_folder = true;
  entry.failure.error = folder.error;
  return entry;
}

// The first tree wins. A file that another hides is reported, unless an earlier tree's hides it.
std::vector<Entry> merge_files(const Trees& trees, Listing& listing) {
  sort_and_hide(listing.files);
  Merger merger(trees, listing.files);
  std::vector<Entry> entries;
  entries.reserve(listing.files.size());
  for (const ListedFile& file : listing.files) {
    if (!file.is_hidden) {
      entries.push_back(merger.entry_for(file));
    } else if (file.tree == entries.back().tree || !trees.named_files(file.tree).empty()) {
      listing.skipped.push_back(
          {file.name.path(), entries.back().name.path() + " has the same name"});
    }
  }
  return entries;
}

// Throws Fatal if a tree or a folder that gave pages now has none, as when a volume is not mounted.
void refuse_emptied_folders(const Trees& trees, const Listing& listing,
                            std::span<const Entry> entries, const SourceRecords& records) {
  const auto with_pages = folders_with_pages(listing, entries);
  for (const TreeFolder& folder : listing.folders) {
    const size_t tree = folder.first;
    const std::string& path = folder.second;
    if (with_pages.contains({tree, path})) continue;
    // A page of unknown origin, or of a tree that has moved, may have come from this one.
    const bool gave_pages = std::ranges::any_of(records, [&](const auto& item) {
      const auto& [key, record] = item;
      if (record.kind == SourceRecord::Kind::Link || !key.starts_with(path)) return false;
      if (trees.has_id(record.tree)) return record.tree == trees.id(tree);
      return find_key(entries, key) == nullptr;
    });
    if (!gave_pages) continue;
    throw Fatal(
        (path.empty() ? trees.name(tree) : trees.roots()[tree] + path) +
        ": no manual pages found, but the output has some; nothing was changed. If they "
        "are gone for good, " +
        (path.empty() ? "leave this source out or remove the output" : "remove the folder"));
  }
}

// Adds a failed entry for each recorded page of a folder that could not be read. It takes the
// place of a later tree's page, which was hidden before.
void add_pages_of_failed_folders(const Trees& trees, std::span<const FailedFolder> folders,
                                 const SourceRecords& records, std::vector<Entry>& entries) {
  if (folders.empty()) return;
  const size_t listed = entries.size();
  for (const auto& [key, record] : records) {
    std::optional<PageName> name = PageName::of(key);
    if (!name) continue;
    Entry* other = find_key(std::span(entries).first(listed), key);
    for (const FailedFolder& folder : folders) {
      if (!key.starts_with(folder.path)) continue;
      const bool is_from_here = record.tree == trees.id(folder.tree);
      if (other == nullptr && (is_from_here || !trees.has_id(record.tree))) {
        entries.push_back(failed_with(folder, *name));
        break;
      }
      if (other != nullptr && is_from_here && other->tree > folder.tree) {
        *other = failed_with(folder, *name);
      }
    }
  }
  std::ranges::sort(entries, {}, key_of);
}

}  // namespace

std::vector<Entry> entries_of(const Trees& trees, const SourceRecords& records, Listing& listing) {
  std::vector<Entry> entries = merge_files(trees, listing);
  refuse_emptied_folders(trees, listing, entries, records);
  add_pages_of_failed_folders(trees, listing.failed_folders, records, entries);
  return entries;
}

bool hand_out_records(const Trees& trees, SourceRecords records, std::span<Entry> entries) {
  bool has_changed = false;
  std::string key;
  for (Entry& entry : entries) {
    if (entry.status == EntryState::Skipped) continue;
    SourceRecord& record = entry.record;
    const auto known = records.find(key.assign(entry.name.key()));
    if (known != records.end()) record = std::move(known->second);
    if (entry.is_link() &&
        (record.kind != SourceRecord::Kind::Link || record.includes != entry.link)) {
      record = {};
      record.kind = SourceRecord::Kind::Link;
      record.includes = entry.link;
    }
    const uint64_t tree = trees.id(entry.tree);
    if (std::exchange(record.tree, tree) != tree && record.is_filled()) has_changed = true;
  }
  return has_changed;
}

}  // namespace eqd::site
