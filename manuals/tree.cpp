#include "manuals/tree.h"

#include <algorithm>
#include <functional>
#include <optional>
#include <string_view>
#include <system_error>
#include <utility>

#include "api/include/eqdoc.hpp"
#include "core/packed_names.h"
#include "manuals/content.h"
#include "manuals/folder.h"
#include "manuals/languages.h"
#include "manuals/words.h"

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

class NoFiles : public eqdoc::Resolver {
 public:
  std::error_code read(const std::string& /*path*/, std::string& /*bytes*/) override {
    return make_error_code(std::errc::no_such_file_or_directory);
  }
};

// A request names its file from the top of the tree, and a translation may name the original.
std::optional<std::string> find_included(const std::string& page, std::string_view target) {
  if (target.starts_with('/') || target.find("..") != std::string_view::npos) return std::nullopt;
  const std::string folder = parent_of(page);
  for (const std::string& base : {parent_of(folder), folder, parent_of(parent_of(folder))}) {
    std::string path = std::string(base).append("/").append(target);
    if (is_regular_file(path)) return path;
    for (const std::string_view suffix : kPackedSuffixes) {
      if (std::string packed = path + std::string(suffix); is_regular_file(packed)) return packed;
    }
  }
  return std::nullopt;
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

std::string source_of(const std::string& path) {
  NoFiles no_files;
  eqdoc::Formatter formatter;
  formatter.set_resolver(&no_files);
  std::string source = real_path(path);
  for (int step = 0; step < kLongestAliasChain; ++step) {
    formatter.load_file(source);
    const Content content = recognise(formatter.source());
    if (content.kind != ContentKind::Alias) break;
    const std::optional<std::string> included = find_included(source, content.target);
    if (!included) break;
    source = real_path(*included);
  }
  return first_hard_link(source);
}

}  // namespace eqd::manuals
