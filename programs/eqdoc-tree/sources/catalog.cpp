#include "programs/eqdoc-tree/sources/catalog.h"

#include <algorithm>
#include <filesystem>
#include <span>
#include <tuple>
#include <utility>
#include <vector>

#include "programs/manuals/page_name.h"
#include "programs/support/files.h"

namespace eqd::site {
namespace {

using manuals::kLongestAliasChain;

// An entry that has failed stays what it last was, for as long as that output is there.
bool is_alias(const Entry& entry) {
  if (entry.status == EntryState::Failed && !entry.failure.keeps_output) return false;
  return entry.record.kind != SourceRecord::Kind::Page;
}

bool has_own_page(const Entry& entry) {
  if (entry.record.kind != SourceRecord::Kind::Page || entry.status == EntryState::NoPage)
    return false;
  return entry.status == EntryState::Failed ? entry.failure.keeps_output : !entry.file.empty();
}

}  // namespace

Catalog::Catalog(const Trees& trees, std::vector<Entry> entries,
                 std::vector<FailedFolder> failed_folders)
    : trees_(trees), failed_folders_(std::move(failed_folders)), entries_(std::move(entries)) {
  names_.reserve(entries_.size());
  for (Entry& entry : entries_) {
    entry.key_hash = hash_of(entry.stem());
    names_[entry.name.name()].push_back(&entry);
  }
}

std::span<const Entry* const> Catalog::named(std::string_view name) const {
  const auto found = names_.find(name);
  return found == names_.end() ? std::span<const Entry* const>() : found->second;
}

const Entry* Catalog::find_key(std::string_view key) const {
  const std::string_view file = key.substr(folder_of(key).size());
  for (const Entry* entry : named(file.substr(0, file.rfind('.')))) {
    if (entry->name.key() == key) return entry;
  }
  return nullptr;
}

const Entry* Catalog::target_of(const Entry& alias) const {
  std::string_view includes = alias.record.includes;
  if (alias.record.kind == SourceRecord::Kind::Link) return find_key(includes);
  return find_included(alias, take_line(includes)).entry;
}

bool Catalog::resolve() {
  bool has_changed = false;
  for (Entry& entry : entries_) {
    const Entry* page = &entry;
    for (int step = 0; step < kLongestAliasChain && page != nullptr && is_alias(*page); ++step) {
      page = target_of(*page);
    }
    if (page != nullptr && !has_own_page(*page)) page = nullptr;
    has_changed |= std::exchange(entry.page, page) != page;
  }
  return has_changed;
}

std::string Catalog::why_no_page(const Entry& alias) const {
  const std::string subject = alias.is_link() ? "the link" : ".so";
  const Entry* last = &alias;
  for (int step = 0; step < kLongestAliasChain; ++step) {
    if (!is_alias(*last)) return subject + " leads to " + last->name.path() + ", which has no page";
    const Entry* next = target_of(*last);
    if (next == nullptr) {
      std::string_view target = last->record.includes;
      return subject + " dangles: the source trees have no " + std::string(take_line(target));
    }
    last = next;
  }
  return subject + " loops";
}

const Entry* Catalog::find_manual(const Entry& from, std::string_view name,
                                  std::string_view section) const {
  const Entry* best = nullptr;
  std::pair best_fit(manuals::kNoFit, 0);
  for (const Entry* entry : named(name)) {
    const std::pair fit(manuals::section_fit(entry->name.section(), section, from.name.section()),
                        manuals::language_fit(entry->name.language(), from.name.language()));
    if (entry->page == nullptr || fit.second == manuals::kNoFit || fit >= best_fit) continue;
    best = entry->page;
    best_fit = fit;
  }
  return best;
}

std::vector<const Entry*> Catalog::translations(const Entry& page) const {
  std::vector<const Entry*> found;
  for (const Entry* entry : named(page.name.name())) {
    if (entry->page == nullptr || entry->name.local_key() != page.name.local_key()) continue;
    // A link to another language's page is no translation.
    if (entry->page->name.language() != entry->name.language()) continue;
    found.insert(entry->name.language().empty() ? found.begin() : found.end(), entry);
  }
  return found;
}

std::vector<const Entry*> Catalog::namesakes(const Entry& page) const {
  std::vector<const Entry*> found;
  const auto fit = [&](const Entry* entry) {
    return manuals::language_fit(entry->name.language(), page.name.language());
  };
  const auto section = [](const Entry* entry) { return entry->name.section(); };
  for (const Entry* entry : named(page.name.name())) {
    if (entry->page == nullptr || entry->page == &page || section(entry) == section(&page))
      continue;
    if (fit(entry) != manuals::kNoFit) found.push_back(entry);
  }
  std::ranges::sort(found, {},
                    [&](const Entry* each) { return std::tuple(section(each), fit(each), each); });
  const auto repeats = std::ranges::unique(found, {}, section);
  found.erase(repeats.begin(), repeats.end());
  return found;
}

// Lets the merged trees stand for the disk: a relative path starts at their top.
class Catalog::TreeIncludes final : public IncludeFinder {
 public:
  TreeIncludes(const Catalog& catalog, const Entry& page)
      : IncludeFinder({catalog.trees_.granted(), page.name.path(), page.file}), catalog_(catalog) {}

 private:
  Inclusion locate(const std::string& folder, std::string_view name) const override {
    if (folder.starts_with('/') || name.starts_with('/')) return locate_on_disk(folder, name);
    const std::string place = std::filesystem::path(folder + std::string(name)).lexically_normal();
    if (const Entry* entry = catalog_.find_key(manuals::without_packing(place))) {
      return file_of(*entry);
    }
    for (const std::string& root : catalog_.trees_.roots()) {
      Inclusion found = locate_on_disk(root + folder, name);
      found.path = place;
      if (!leads_nowhere(found.error)) return found;
    }
    for (const FailedFolder& failed : catalog_.failed_folders_) {
      if (place.starts_with(failed.path)) return {failed.error};
    }
    return {std::make_error_code(std::errc::no_such_file_or_directory)};
  }

  Inclusion locate_on_disk(const std::string& folder, std::string_view name) const {
    Inclusion found = IncludeFinder::locate(folder, name);
    return found.error || catalog_.trees_.hold(found.file) ? found : Inclusion{Refusal::Outside};
  }

  Inclusion file_of(const Entry& entry) const {
    const Entry* holder = &entry;
    for (int step = 0; step < kLongestAliasChain && holder != nullptr && holder->is_link();
         ++step) {
      holder = catalog_.find_key(holder->link);
    }
    Inclusion found{.path = std::string(entry.name.key())};
    if (holder != nullptr) found.file = holder->file;
    if (!found.file.empty()) return found;
    // Only the status of an entry without a file stays the same while threads convert.
    const bool is_unreachable = holder != nullptr && holder->status == EntryState::Failed;
    found.error = is_unreachable ? holder->failure.error
                                 : std::make_error_code(std::errc::no_such_file_or_directory);
    return found;
  }

  const Catalog& catalog_;
};

IncludeTarget Catalog::find_included(const Entry& from, std::string_view request) const {
  const std::string_view name = take_field(request, '\t');
  Inclusion found = TreeIncludes(*this, from).find(name, request);
  const Entry* entry = find_key(manuals::without_packing(found.path));
  return {std::move(found), entry};
}

bool find_referrers(Catalog& catalog) {
  const std::span<Entry> entries = catalog.entries();
  std::vector<std::vector<const Entry*>> found(entries.size());
  for (const Entry& page : entries) {
    if (!page.is_page()) continue;
    const SourceRecord& record = page.draft ? page.draft->record : page.record;
    for_each_target(catalog, page, record, [&](const Entry* target) {
      if (target == nullptr || target == &page) return;
      if (target->name.language() != page.name.language()) return;
      std::vector<const Entry*>& referrers = found[static_cast<size_t>(target - entries.data())];
      if (referrers.empty() || referrers.back() != &page) referrers.push_back(&page);
    });
  }
  bool has_changed = false;
  for (size_t i = 0; i < entries.size(); ++i) {
    has_changed = has_changed || entries[i].referrers != found[i];
    entries[i].referrers = std::move(found[i]);
  }
  return has_changed;
}

}  // namespace eqd::site
