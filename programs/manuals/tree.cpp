#include "programs/manuals/tree.h"

#include <algorithm>
#include <functional>
#include <string_view>
#include <utility>

#include "api/internals.h"
#include "programs/manuals/content.h"
#include "programs/manuals/folder.h"
#include "programs/manuals/languages.h"
#include "programs/support/words.h"

namespace eqd::manuals {
namespace {

using Listing = std::vector<FolderEntry>;

Tree tree_of(std::string path, const Listing& listing) {
  Tree tree{.path = std::move(path), .folders = {}};
  for (const FolderEntry& entry : listing) {
    const bool is_for_section = entry.name.size() > 3 && entry.name.starts_with("man") &&
                                entry.name.find('.') == std::string::npos;
    if (is_for_section) tree.folders.push_back(entry.name);
  }
  std::ranges::sort(tree.folders);
  return tree;
}

// Pages are decoded whatever their encoding is, so only the language and the country count.
std::vector<std::string> translations(const Listing& listing, std::string_view locale) {
  const std::string wanted = language_tag(locale);
  std::vector<std::string> names;
  if (wanted.empty()) return names;
  for (const FolderEntry& entry : listing) {
    const std::string offered = language_tag(entry.name);
    if (offered == wanted || offered == wanted.substr(0, wanted.find('-'))) {
      names.push_back(entry.name);
    }
  }
  // de_DE, de.UTF-8, de.
  std::ranges::sort(names, std::greater());
  return names;
}

}  // namespace

std::vector<Tree> find_trees(std::span<const std::string> roots,
                             std::span<const std::string> locales) {
  std::vector<Listing> listings;
  for (const std::string& root : roots) listings.push_back(list_folder(root));
  std::vector<Tree> trees;
  const auto add = [&](Tree tree) {
    const bool is_new = std::ranges::find(trees, tree.path, &Tree::path) == trees.end();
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
    const Content content = recognise(formatter.source());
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
