#include "programs/eqdoc-tree/sources/recognise_files.h"

#include <sys/stat.h>

#include <algorithm>
#include <optional>
#include <set>
#include <string>
#include <utility>

#include "programs/eqdoc-tree/output/gzip.h"
#include "programs/manuals/content.h"
#include "programs/support/files.h"

namespace eqd::site {
namespace {

using manuals::ContentKind;

// The start of a file's text. Nothing if a glance cannot show it, as with xz or a broken link.
std::optional<std::string> glance_at(const Trees& trees, size_t tree, const std::string& path) {
  if (manuals::without_packing(path) != path && !path.ends_with(".gz")) return std::nullopt;
  const std::string file = real_path(trees.roots()[tree] + path);
  struct stat status{};
  if (!trees.hold(file) || stat(file.c_str(), &status) != 0 || !S_ISREG(status.st_mode)) {
    return std::nullopt;
  }
  std::string text;
  if (!read_unpacked(file, text, manuals::kGlanceBytes)) return std::nullopt;
  return text;
}

bool ends_in_any(std::string_view path, std::initializer_list<std::string_view> suffixes) {
  return std::ranges::any_of(suffixes, [&](std::string_view each) { return path.ends_with(each); });
}

bool was_page(const SourceRecords& records, const PageName& name) {
  const auto found = records.find(std::string(name.key()));
  return found != records.end() && found->second.is_recognised;
}

// What cannot be looked at is left to the converter, which says why.
bool is_page(const Trees& trees, const SourceRecords& records, const ListedFile& file) {
  if (file.name.is_in_section_folder() || was_page(records, file.name)) return true;
  const std::optional<std::string> text = glance_at(trees, file.tree, file.name.path());
  return !text || manuals::recognise(*text).kind != ContentKind::Other;
}

// The section that a file is published under, or nothing if it is no page.
std::optional<std::string> section_of(std::string_view path, const manuals::Content& content,
                                      bool was_named) {
  path = manuals::without_packing(path);
  const bool says_manual = was_named || ends_in_any(path, {".man", ".mdoc"});
  switch (content.kind) {
    case ContentKind::Manual:
      return std::string(manuals::is_section(content.section) ? content.section : "1");
    case ContentKind::Paper: return std::string(kPaperSection);
    case ContentKind::Untitled:
      if (path.ends_with(".ms")) return std::string(kPaperSection);
      return says_manual ? std::optional<std::string>("1") : std::nullopt;
    case ContentKind::Alias:
      if (const auto target = PageName::of(content.target)) return std::string(target->section());
      break;
    case ContentKind::Other: break;
  }
  return std::nullopt;
}

// The name of a page that the last run made of this file, if it did.
std::optional<PageName> earlier_name(const SourceRecords& records, const std::string& path) {
  for (const std::string_view section : {"1", "2", "3", "4", "5", "6", "7", "8", "9", "ms"}) {
    PageName name = PageName::of_page(path, section);
    if (was_page(records, name)) return name;
  }
  return std::nullopt;
}

void recognise_other(const Trees& trees, const SourceRecords& records, const OtherFile& file,
                     Listing& listing) {
  const bool was_named = !trees.named_files(file.tree).empty();
  if (!was_named && ends_in_any(file.path, {"~", ".bak", ".orig", ".rej", ".old", "-old", "#"})) {
    return listing.skipped.push_back({file.path, "a backup"});
  }
  const std::optional<std::string> text = glance_at(trees, file.tree, file.path);
  const std::optional<std::string> section =
      text ? section_of(file.path, manuals::recognise(*text), was_named) : std::nullopt;
  std::optional<PageName> name;
  if (section) {
    name = PageName::of_page(file.path, *section);
  } else if (!text || text->empty()) {
    name = earlier_name(records, file.path);
  }
  if (name) {
    listing.files.push_back({std::move(*name), file.tree, file.is_symlink, file.in_linked_folder});
  } else {
    listing.skipped.push_back(
        {file.path, text ? kNoPage : "its name does not say that it is a page"});
  }
}

}  // namespace

void recognise_files(const Trees& trees, const SourceRecords& records, Listing& listing) {
  std::erase_if(listing.files, [&](const ListedFile& file) {
    if (is_page(trees, records, file)) return false;
    listing.skipped.push_back({file.name.path(), kNoPage});
    return true;
  });
  for (const OtherFile& file : std::exchange(listing.other_files, {})) {
    recognise_other(trees, records, file, listing);
  }
}

void forget_included_files(const Catalog& catalog, PathProblems& skipped) {
  if (skipped.empty()) return;
  std::set<std::string_view> names;
  for (const Entry& entry : catalog.entries()) {
    if (entry.record.kind != SourceRecord::Kind::Page) continue;
    for (std::string_view lines = entry.record.includes; !lines.empty();) {
      std::string_view line = take_item(lines);
      const std::string_view path = take_item(line, '\t');
      names.insert(path.substr(folder_of(path).size()));
    }
  }
  std::erase_if(skipped, [&](const PathProblem& each) {
    const std::string_view path = manuals::without_packing(each.path);
    return each.text == kNoPage && names.contains(path.substr(folder_of(path).size()));
  });
}

}  // namespace eqd::site
