#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

// Where a system keeps its manuals, by the rules of man-db's manpath(5), and in which languages.
namespace eqd::manuals {

struct Config {
  // The manuals of the programs in one folder of PATH.
  struct Mapping {
    std::string programs;
    std::string manuals;
  };

  std::vector<Mapping> mappings;
  std::vector<std::string> roots;     // searched whatever PATH is
  std::vector<std::string> sections;  // in the order of searching

  // Adds the lines of a manpath.config or a man.conf. False if the file cannot be read.
  bool read(const std::string& path);
  // Adds the system's files, and then defaults for whatever nothing has named.
  void read_system();
};

// The folders that hold man1/ and its kin, best first, each once. `manpath` is a list as in
// MANPATH, in which an empty part stands for the roots of `config` and those beside `path`.
std::vector<std::string> search_roots(std::string_view manpath, std::string_view path,
                                      const Config& config);

// The pages of one root in one language.
struct ManualTree {
  std::string path;                  // /usr/share/man or /usr/share/man/de
  std::vector<std::string> folders;  // man1, man3p and so on, sorted
};

// Those that have pages, best first: the translations into each of `locales`, such as
// "pt_BR.UTF-8", and then the roots themselves.
std::vector<ManualTree> find_trees(std::span<const std::string> roots,
                                   std::span<const std::string> locales);

// The file that holds the text of the page at `path`, past links and .so requests. Every name of
// a page gives the same path. `granted` is as in IncludeScope.
std::string source_of(const std::string& path, std::span<const std::string> granted);

}  // namespace eqd::manuals
