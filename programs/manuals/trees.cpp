#include "programs/manuals/trees.h"

#include <algorithm>
#include <functional>
#include <string_view>
#include <utility>

#include "api/internals.h"
#include "programs/manuals/content.h"
#include "programs/manuals/page_name.h"
#include "programs/manuals/scanner.h"
#include "programs/support/files.h"
#include "programs/support/words.h"

namespace eqd::manuals {
namespace {

// man-db's directives, then mandoc's "manpath", and MANPATH and MANSECT of FreeBSD and macOS.
void obey(const std::vector<std::string>& words, Config& config) {
  if (words.size() < 2) return;
  const std::string& directive = words[0];
  if (directive == "MANPATH_MAP" && words.size() > 2) {
    config.mappings.push_back({.programs = words[1], .manuals = words[2]});
  } else if (directive == "MANDATORY_MANPATH" || equals_ignoring_case(directive, "manpath")) {
    config.roots.push_back(words[1]);
  } else if (directive == "SECTION" || directive == "SECTIONS" || directive == "MANSECT") {
    for (size_t i = 1; i < words.size(); ++i) {
      for (const std::string& section : split(words[i], ":")) add_once(config.sections, section);
    }
  }
}

std::string_view without_last_slashes(std::string_view path) {
  while (path.size() > 1 && path.ends_with('/')) path.remove_suffix(1);
  return path;
}

std::vector<std::string> roots_beside(const std::string& programs, const Config& config) {
  std::vector<std::string> roots;
  for (const Config::Mapping& mapping : config.mappings) {
    if (mapping.programs == programs) roots.push_back(mapping.manuals);
  }
  if (!roots.empty() || !programs.starts_with('/')) return roots;
  const std::string parent = parent_of(programs);
  return {parent + "/man", programs + "/man", parent + "/share/man", programs + "/share/man"};
}

void add_default_roots(std::string_view path, const Config& config,
                       std::vector<std::string>& roots) {
  const auto add = [&](const std::string& root) {
    if (!contains(roots, root) && is_folder(root)) roots.push_back(root);
  };
  for (const std::string& programs : split(path, ":")) {
    std::ranges::for_each(roots_beside(std::string(without_last_slashes(programs)), config), add);
  }
  std::ranges::for_each(config.roots, add);
}

ManualTree tree_of(std::string path, const Words& listing) {
  ManualTree tree{.path = std::move(path), .folders = {}};
  for (const std::string& entry : listing) {
    const bool is_for_section =
        entry.size() > 3 && entry.starts_with("man") && entry.find('.') == std::string::npos;
    if (is_for_section) tree.folders.push_back(entry);
  }
  std::ranges::sort(tree.folders);
  return tree;
}

// Pages are decoded whatever their encoding is, so only the language and the country count.
std::vector<std::string> translations(const Words& listing, std::string_view locale) {
  const std::string wanted = language_tag(locale);
  std::vector<std::string> names;
  if (wanted.empty()) return names;
  for (const std::string& entry : listing) {
    const std::string offered = language_tag(entry);
    if (offered == wanted || offered == wanted.substr(0, wanted.find('-'))) {
      names.push_back(entry);
    }
  }
  // de_DE, de.UTF-8, de.
  std::ranges::sort(names, std::greater());
  return names;
}

}  // namespace

bool Config::read(const std::string& path) {
  std::string file;
  if (read_named_file(path, file)) return false;
  for (std::string_view text = file; !text.empty();) {
    const std::string_view line = take_field(text, '\n');
    if (!line.starts_with('#')) obey(split(line, " \t\r"), *this);
  }
  return true;
}

void Config::read_system() {
  if (!read("/etc/manpath.config")) read("/etc/man_db.conf");
  read("/etc/man.conf");
  if (roots.empty()) roots = {"/usr/share/man", "/usr/X11R6/man", "/usr/local/man"};
  if (sections.empty()) sections = split("1 n l 8 3 0 2 3type 5 4 9 6 7", " ");
}

std::vector<std::string> search_roots(std::string_view manpath, std::string_view path,
                                      const Config& config) {
  std::vector<std::string> roots;
  for (const std::string_view part : split_list(manpath, ':')) {
    if (part.empty()) {
      add_default_roots(path, config, roots);
    } else {
      add_once(roots, without_last_slashes(part));
    }
  }
  return roots;
}

std::vector<ManualTree> find_trees(std::span<const std::string> roots,
                                   std::span<const std::string> locales) {
  std::vector<Words> listings;
  for (const std::string& root : roots) listings.push_back(list_folder(root));
  std::vector<ManualTree> trees;
  const auto add = [&](ManualTree tree) {
    const bool is_new = std::ranges::find(trees, tree.path, &ManualTree::path) == trees.end();
    if (is_new && !tree.folders.empty()) trees.push_back(std::move(tree));
  };
  for (const std::string& locale : locales) {
    for (size_t i = 0; i < roots.size(); ++i) {
      for (const std::string& name : translations(listings[i], locale)) {
        const std::string path = roots[i] + "/" + name;
        add(tree_of(path, list_folder(path)));
      }
    }
  }
  for (size_t i = 0; i < roots.size(); ++i) add(tree_of(roots[i], listings[i]));
  return trees;
}

std::string source_of(const std::string& path, std::span<const std::string> granted) {
  eqdoc::Formatter formatter;
  eqdoc::Internals::set_include_finder(formatter, [](auto, auto) { return Inclusion(); });
  std::string source = path;
  for (int step = 0; step < kLongestAliasChain; ++step) {
    formatter.load_file(source);
    const FileContent content = recognise(formatter.source());
    if (content.kind != ContentKind::Alias) break;
    IncludeScope scope = IncludeScope::around(source, granted);
    scope.has_working_directory = false;
    const Inclusion included = IncludeFinder(scope).find(content.target, "");
    if (included.error) break;
    source = included.path;
  }
  return first_hard_link(real_path(source));
}

}  // namespace eqd::manuals
