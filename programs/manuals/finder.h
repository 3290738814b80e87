#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "programs/manuals/page_name.h"
#include "programs/manuals/scanner.h"
#include "programs/manuals/trees.h"

namespace eqd::manuals {

// A file that is named as a page.
struct PageFile {
  std::string path;
  std::string name;
  std::string section;

  std::string title() const { return section.empty() ? name : name + "(" + section + ")"; }
};

// Which pages count, and in what order.
struct Preferences {
  std::vector<std::string> sections;
  std::string extension;  // that a section must have, as "tcl" in 3tcl
  bool matches_case = false;
};

// Finds pages by name, with no index. The better of two pages is that whose name has the case
// that was asked for; then that of the earlier section, where 3ssl goes with 3 unless it has a
// place of its own; then that of the earlier tree.
class Finder {
 public:
  Finder(std::vector<ManualTree> trees, Preferences preferences);

  const std::vector<ManualTree>& trees() const { return trees_; }

  // `section` may be empty, or the start of a section.
  std::optional<PageFile> best(std::string_view name, std::string_view section);
  std::vector<PageFile> all(std::string_view name, std::string_view section);
  // The names of all pages, sorted, each once.
  std::vector<std::string_view> names(std::string_view section);

  // Whether a word of a command line may be a section: "3", "3p" or "n", but not "3dldf2".
  bool is_section(std::string_view word) const;
  // The place of a page's section in the order, or nothing if it is not wanted.
  std::optional<size_t> rank(std::string_view offered, std::string_view wanted) const;

 private:
  // A folder is listed when it is first needed, since man3/ may take longer than a page does.
  struct Folder {
    std::string path;
    std::string name;
    std::optional<std::vector<std::string>> entries;

    char chapter() const { return name[3]; }
    const std::vector<std::string>& list();
  };
  struct Candidate {
    bool has_other_case = false;
    size_t rank = 0;
    PageFile page;
  };

  std::optional<PageFile> probe(std::string_view name, std::string_view section) const;
  void collect(std::string_view name, std::string_view section, char chapter,
               std::vector<Candidate>& candidates);
  std::string chapters(std::string_view section) const;

  std::vector<ManualTree> trees_;
  Preferences preferences_;
  std::vector<Folder> folders_;  // in the order of their trees
};

}  // namespace eqd::manuals
