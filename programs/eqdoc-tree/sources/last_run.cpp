#include "programs/eqdoc-tree/sources/last_run.h"

#include <algorithm>
#include <set>
#include <utility>

#include "programs/eqdoc-tree/settings.h"
#include "programs/support/files.h"

namespace eqd::site {
namespace {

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
    if (!file.is_symlink) add_around(file.tree, file.name.path());
  }
  for (const Entry& entry : entries) {
    const std::string_view folder = folder_of(entry.name.path());
    if (entry.status == Status::Skipped || folders.contains({entry.tree, folder})) continue;
    if (!entry.is_link() || find_key(entries, entry.link) != nullptr)
      add_around(entry.tree, folder);
  }
  for (const FailedFolder& folder : listing.failed_folders) add_around(folder.tree, folder.path);
  return folders;
}

bool is_given(const Trees& trees, uint64_t id) {
  for (size_t tree = 0; tree < trees.roots().size(); ++tree) {
    if (trees.id(tree) == id) return true;
  }
  return false;
}

Entry failed_with(const FailedFolder& folder, PageName name) {
  Entry entry(std::move(name));
  entry.tree = folder.tree;
  entry.status = Status::Failed;
  entry.cause = "its folder cannot be read: " + folder.error.message();
  entry.failure.is_of_folder = true;
  entry.failure.error = folder.error;
  return entry;
}

}  // namespace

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
      if (is_given(trees, record.tree)) return record.tree == trees.id(tree);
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
      if (other == nullptr && (is_from_here || !is_given(trees, record.tree))) {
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

bool hand_out_records(const Trees& trees, SourceRecords records, std::span<Entry> entries) {
  bool has_changed = false;
  std::string key;
  for (Entry& entry : entries) {
    if (entry.status == Status::Skipped) continue;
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
