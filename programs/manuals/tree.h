#pragma once

#include <span>
#include <string>
#include <vector>

namespace eqd::manuals {

// The pages of one root in one language.
struct Tree {
  std::string path;                  // /usr/share/man or /usr/share/man/de
  std::vector<std::string> folders;  // man1, man3p and so on, sorted
};

// Those that have pages, best first: the translations into each of `locales`, such as
// "pt_BR.UTF-8", and then the roots themselves.
std::vector<Tree> find_trees(std::span<const std::string> roots,
                             std::span<const std::string> locales);

// The file that holds the text of the page at `path`, past links and .so requests. Every name of
// a page gives the same path. `granted` is as in IncludeScope.
std::string source_of(const std::string& path, std::span<const std::string> granted);

}  // namespace eqd::manuals
