#include "programs/manuals/finder.h"

#include <algorithm>
#include <tuple>
#include <utility>

#include "core/includes.h"
#include "programs/support/words.h"

namespace eqd::manuals {

const std::vector<std::string>& Finder::Folder::list() {
  if (!entries) entries = list_folder(path);
  return *entries;
}

Finder::Finder(std::vector<ManualTree> trees, Preferences preferences)
    : trees_(std::move(trees)), preferences_(std::move(preferences)) {
  for (const ManualTree& tree : trees_) {
    for (const std::string& name : tree.folders) {
      folders_.push_back({.path = tree.path + "/" + name, .name = name, .entries = {}});
    }
  }
}

bool Finder::is_section(std::string_view word) const {
  if (contains(preferences_.sections, word)) return true;
  return word.size() > 1 && is_digit(word[0]) && !is_digit(word[1]) && manuals::is_section(word) &&
         contains(preferences_.sections, word.substr(0, 1));
}

std::optional<size_t> Finder::rank(std::string_view offered, std::string_view wanted) const {
  if (!offered.starts_with(wanted)) return std::nullopt;
  if (offered.find(preferences_.extension, 1) == std::string_view::npos) return std::nullopt;
  if (offered == wanted) return 0;
  const std::vector<std::string>& order = preferences_.sections;
  auto place = std::ranges::find(order, offered);
  if (place == order.end()) place = std::ranges::find(order, offered.substr(0, 1));
  if (place == order.end()) {
    place =
        std::ranges::find_if(order, [&](const auto& each) { return offered.starts_with(each); });
  }
  if (place == order.end() && wanted.empty()) return std::nullopt;
  return static_cast<size_t>(place - order.begin()) + 1;
}

// The first characters of the sections to search, in order.
std::string Finder::chapters(std::string_view section) const {
  std::string chapters(section.substr(0, 1));
  if (!chapters.empty()) return chapters;
  for (const std::string& each : preferences_.sections) {
    if (chapters.find(each[0]) == std::string::npos) chapters += each[0];
  }
  return chapters;
}

// The page of exactly that name and section, found without listing a folder.
std::optional<PageFile> Finder::probe(std::string_view name, std::string_view section) const {
  if (!is_plain_name(name) || !is_plain_name(section) || !rank(section, section))
    return std::nullopt;
  for (const Folder& folder : folders_) {
    if (folder.chapter() != section[0]) continue;
    PageFile page{.path = folder.path, .name = std::string(name), .section = std::string(section)};
    page.path.append("/").append(name).append(".").append(section);
    if (is_regular_file(page.path)) return page;
    const size_t length = page.path.size();
    for (const std::string_view suffix : kPackedSuffixes) {
      if (is_regular_file(page.path.replace(length, std::string::npos, suffix))) return page;
    }
  }
  return std::nullopt;
}

// Adds the pages of one chapter, and keeps the candidates sorted.
void Finder::collect(std::string_view name, std::string_view section, char chapter,
                     std::vector<Candidate>& candidates) {
  for (Folder& folder : folders_) {
    if (folder.chapter() != chapter) continue;
    for (const std::string& entry : folder.list()) {
      if (!equals_ignoring_case(std::string_view(entry).substr(0, name.size()), name)) continue;
      const std::optional<FileName> file = split_file_name(folder.name, entry);
      if (!file || file->name.size() != name.size()) continue;
      const std::optional<size_t> place = rank(file->section, section);
      if (!place || (preferences_.matches_case && file->name != name)) continue;
      PageFile page{.path = folder.path + "/" + entry,
                    .name = std::string(file->name),
                    .section = std::string(file->section)};
      if (!is_regular_file(page.path)) continue;
      candidates.push_back(
          {.has_other_case = file->name != name, .rank = *place, .page = std::move(page)});
    }
  }
  std::ranges::stable_sort(candidates, {}, [](const Candidate& each) {
    return std::tie(each.has_other_case, each.rank, each.page.section, each.page.name);
  });
}

std::vector<PageFile> Finder::all(std::string_view name, std::string_view section) {
  std::vector<Candidate> candidates;
  for (const char chapter : chapters(section)) collect(name, section, chapter, candidates);
  std::vector<PageFile> pages;
  pages.reserve(candidates.size());
  for (Candidate& candidate : candidates) pages.push_back(std::move(candidate.page));
  return pages;
}

std::optional<PageFile> Finder::best(std::string_view name, std::string_view section) {
  std::vector<Candidate> candidates;
  std::string listed;
  for (const std::string& each :
       section.empty() ? preferences_.sections : std::vector{std::string(section)}) {
    if (std::optional<PageFile> page = probe(name, each)) return page;
    if (listed.find(each[0]) == std::string::npos) {
      listed += each[0];
      collect(name, section, each[0], candidates);
    }
    // No later section can beat a page that has the right case and a place up to this one.
    const bool is_settled = !candidates.empty() && !candidates[0].has_other_case &&
                            candidates[0].rank <= rank(each, section).value_or(0);
    if (is_settled) break;
  }
  if (candidates.empty()) return std::nullopt;
  return std::move(candidates[0].page);
}

std::vector<std::string_view> Finder::names(std::string_view section) {
  const std::string wanted = chapters(section);
  std::vector<std::string_view> names;
  for (Folder& folder : folders_) {
    if (wanted.find(folder.chapter()) == std::string::npos) continue;
    for (const std::string& entry : folder.list()) {
      const std::optional<FileName> file = split_file_name(folder.name, entry);
      if (file && rank(file->section, section)) names.push_back(file->name);
    }
  }
  std::ranges::sort(names);
  names.erase(std::unique(names.begin(), names.end()), names.end());
  return names;
}

}  // namespace eqd::manuals
