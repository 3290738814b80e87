#pragma once

#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "core/includes.h"
#include "programs/eqdoc-tree/sources/entry.h"
#include "programs/eqdoc-tree/sources/sources.h"

namespace eqd::site {

// What a .so request names: an entry, some other file, or neither.
struct IncludeTarget {
  Inclusion found;
  const Entry* entry = nullptr;
};

// All entries, and the ways from one to another. While threads convert pages, they change
// only the record and status of their own entry, and the answers here stay the same.
class Catalog {
 public:
  // The entries are sorted by key.
  Catalog(const Trees& trees, std::vector<Entry> entries, std::vector<FailedFolder> failed_folders);

  std::span<Entry> entries() { return entries_; }
  std::span<const Entry> entries() const { return entries_; }

  // Sets each Entry::page from the records known now. Returns whether any changed.
  bool resolve();
  // Why an alias has no page.
  std::string why_no_page(const Entry& alias) const;

  // The page that name(section) means to the reader of `from`, or null.
  const Entry* find_manual(const Entry& from, std::string_view name,
                           std::string_view section) const;
  // The entries with a page at the same place under each language, `page` among them.
  std::vector<const Entry*> translations(const Entry& page) const;
  // The entries of the same name in other sections, one for each, in the language that suits best.
  std::vector<const Entry*> namesakes(const Entry& page) const;
  // `request` is a line of SourceRecord::includes.
  IncludeTarget find_included(const Entry& from, std::string_view request) const;

 private:
  class TreeIncludes;

  const Entry* find_key(std::string_view key) const;
  const Entry* target_of(const Entry& alias) const;
  std::span<const Entry* const> named(std::string_view name) const;

  const Trees& trees_;
  std::vector<FailedFolder> failed_folders_;
  std::vector<Entry> entries_;
  std::unordered_map<std::string_view, std::vector<const Entry*>> names_;  // in the order of keys
};

// Calls take(const Entry*) with the page that each reference of a record means today, or null.
template <typename Take>
void for_each_target(const Catalog& catalog, const Entry& from, const SourceRecord& record,
                     Take take) {
  for (std::string_view lines = record.references; !lines.empty();) {
    const std::string_view line = take_line(lines);
    const size_t open = line.rfind('(');
    take(catalog.find_manual(from, line.substr(0, open), line.substr(open + 1)));
  }
}

// Sets each Entry::referrers from the drafts and records known now. Returns whether any changed.
bool find_referrers(Catalog& catalog);

}  // namespace eqd::site
