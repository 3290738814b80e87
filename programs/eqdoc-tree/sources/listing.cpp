#include <unistd.h>

#include <algorithm>
#include <optional>
#include <set>
#include <string>
#include <tuple>
#include <utility>
#include <variant>

#include "core/text/ascii.h"
#include "programs/eqdoc-tree/output/publisher.h"
#include "programs/eqdoc-tree/sources/sources.h"
#include "programs/manuals/content.h"
#include "programs/support/files.h"

namespace eqd::site {
namespace {

// As in fr/man4/amd64/.
constexpr size_t kDeepestFolder = 3;

// cat1 and its like hold pages that are formatted already.
bool holds_formatted_pages(std::string_view path) {
  path.remove_prefix(folder_of(path).size());
  return path.starts_with("cat") && (path.size() == 4 || is_digit(peek(path, 3)));
}

// Whether the scan goes into a folder. If not, the listing gets the reason.
bool enters(const Trees& trees, size_t tree, const manuals::Subfolder& folder,
            const std::string& output, Listing& listing) {
  const std::string& path = folder.path;
  if (holds_formatted_pages(path)) {
    listing.skipped.push_back({path + '/', "its pages are formatted already"});
  } else if (folder.error && !leads_nowhere(folder.error)) {
    listing.failed_folders.push_back({{path + '/', folder.error}, tree});
  } else if (folder.error) {
    if (folder.error != std::errc::not_a_directory) {
      listing.warnings.push_back({path, folder.error.message()});
    }
    listing.folders.emplace_back(tree, path + '/');
  } else if (!trees.hold(folder.real)) {
    listing.warnings.push_back({path, kLeadsOutside});
  } else if (folder.loops) {
    listing.warnings.push_back({path, "the link loops"});
  } else if (folder.real != output && folder.depth > kDeepestFolder) {
    listing.skipped.push_back({path + '/', "too deep; give it as a source of its own"});
  } else if (folder.real != output) {
    listing.folders.emplace_back(tree, path + '/');
    return true;
  }
  return false;
}

using manuals::ContentKind;
using manuals::ScannedFile;

// The start of a file's text. Nothing if a glance cannot show it, as with xz or a broken link.
std::optional<std::string> glance_at(const Trees& trees, size_t tree, const ScannedFile& scanned) {
  const std::string& path = scanned.path;
  if (manuals::without_packing(path) != path && !path.ends_with(".gz")) return std::nullopt;
  const std::string file = real_path(trees.roots()[tree] + path);
  if (!scanned.status.is_regular || !trees.hold(file)) return std::nullopt;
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

// The section that a file is published under, or nothing if it is no page.
std::optional<std::string> section_of(std::string_view path, const manuals::FileContent& content,
                                      bool was_named) {
  path = manuals::without_packing(path);
  const bool says_manual = was_named || ends_in_any(path, {".man", ".mdoc"});
  switch (content.kind) {
    case ContentKind::Manual:
      return std::string(manuals::is_section(content.section) ? content.section : "1");
    case ContentKind::Paper: return std::string(kPaperSuffix);
    case ContentKind::Untitled:
      if (path.ends_with(".ms")) return std::string(kPaperSuffix);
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

// The name that a file is published under, or why it is no page. A file that is named as a page
// and cannot be looked at is left to the converter, which says why.
std::variant<PageName, const char*> recognise_file(const Trees& trees, const SourceRecords& records,
                                                   size_t tree, const ScannedFile& file) {
  if (std::optional<PageName> name = PageName::of(file.path)) {
    if (name->is_in_section_folder() || was_page(records, *name)) return std::move(*name);
    const std::optional<std::string> text = glance_at(trees, tree, file);
    if (text && manuals::recognise(*text).kind == ContentKind::Other) return kNoPage;
    return std::move(*name);
  }
  const bool was_named = !trees.named_files(tree).empty();
  if (!was_named && ends_in_any(file.path, {"~", ".bak", ".orig", ".rej", ".old", "-old", "#"})) {
    return "a backup";
  }
  const std::optional<std::string> text = glance_at(trees, tree, file);
  if (text && !text->empty()) {
    const auto section = section_of(file.path, manuals::recognise(*text), was_named);
    if (section) return PageName::of_page(file.path, *section);
  } else if (std::optional<PageName> name = earlier_name(records, file.path)) {
    return std::move(*name);
  }
  return text ? kNoPage : "its name does not say that it is a page";
}

}  // namespace

Trees::Trees(const std::vector<std::string>& paths, std::span<const std::string> granted)
    : granted_(granted) {
  for (const std::string& path : paths) {
    const manuals::FileStatus status = manuals::status_of(path.c_str());
    if (status.error) throw Fatal(path + ": " + status.error.message());
    if (status.is_folder) {
      add(path, path, "");
    } else {
      const std::string folder(folder_of(path));
      add(path, folder.empty() ? "." : folder, path.substr(folder.size()));
    }
  }
}

void Trees::add(const std::string& name, const std::string& folder, std::string file) {
  std::string root = real_folder(folder);
  if (root.empty() || access(root.c_str(), R_OK | X_OK) != 0) {
    throw Fatal(name + ": " + last_error().message());
  }
  for (size_t tree = 0; tree < roots_.size() && !file.empty(); ++tree) {
    if (roots_[tree] == root && !named_files_[tree].empty()) {
      return named_files_[tree].push_back(std::move(file));
    }
  }
  ids_.push_back(hash_of(root));
  roots_.push_back(std::move(root));
  names_.push_back(name);
  named_files_.emplace_back(file.empty() ? 0 : 1, file);
}

bool Trees::hold(const std::string& real_path) const {
  const std::string as_folder = real_path + '/';
  return lies_in(granted_, as_folder) || std::ranges::any_of(roots_, [&](const auto& root) {
           return as_folder.starts_with(root) && !has_hidden_part(as_folder.substr(root.size()));
         });
}

Listing scan_trees(const Trees& trees, const Settings& settings) {
  const std::string output = real_path(settings.output);
  Listing listing;
  for (size_t tree = 0; tree < trees.roots().size(); ++tree) {
    const std::string& root = trees.roots()[tree];
    listing.folders.emplace_back(tree, "");
    const auto rule = [&](const auto& each) { return enters(trees, tree, each, output, listing); };
    manuals::Scan scan = trees.named_files(tree).empty()
                             ? manuals::scan_tree(root, rule, settings.threads)
                             : manuals::scan_files(root, trees.named_files(tree));
    for (const manuals::UnreadFolder& folder : scan.unread_folders) {
      if (folder.path.empty()) throw Fatal(root + ": " + folder.error.message());
      listing.failed_folders.push_back({folder, tree});
    }
    listing.scanned.push_back(std::move(scan.files));
  }
  std::ranges::sort(listing.folders);
  std::ranges::sort(listing.warnings, {}, &PathProblem::path);
  std::ranges::sort(listing.failed_folders, {},
                    [](const FailedFolder& folder) { return std::tie(folder.tree, folder.path); });
  return listing;
}

void recognise_files(const Trees& trees, const SourceRecords& records, Listing& listing) {
  for (size_t tree = 0; tree < listing.scanned.size(); ++tree) {
    for (const ScannedFile& file : listing.scanned[tree]) {
      auto found = recognise_file(trees, records, tree, file);
      if (PageName* name = std::get_if<PageName>(&found)) {
        listing.files.push_back({std::move(*name), tree, &file});
      } else {
        listing.skipped.push_back({file.path, std::get<const char*>(found)});
      }
    }
  }
}

void forget_included_files(std::span<const Entry> entries, PathProblems& skipped) {
  if (skipped.empty()) return;
  std::set<std::string_view> names;
  for (const Entry& entry : entries) {
    if (entry.record.kind != SourceRecord::Kind::Page) continue;
    for (std::string_view lines = entry.record.includes; !lines.empty();) {
      std::string_view line = take_line(lines);
      const std::string_view path = take_field(line, '\t');
      names.insert(path.substr(folder_of(path).size()));
    }
  }
  std::erase_if(skipped, [&](const PathProblem& each) {
    const std::string_view path = manuals::without_packing(each.path);
    return each.text == kNoPage && names.contains(path.substr(folder_of(path).size()));
  });
}

}  // namespace eqd::site
