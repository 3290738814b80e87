#pragma once

#include <map>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "programs/eqdoc-tree/settings.h"
#include "programs/eqdoc-tree/sources/entry.h"
#include "programs/eqdoc-tree/web/frame.h"

// What the home pages and the indexes of sections share.
namespace eqd::site {

// An entry that has a page, with the text that it is sorted by.
struct Listed {
  explicit Listed(const Entry& listed);
  char initial() const { return order[0]; }  // a capital letter, or '#'

  const Entry* entry;
  std::string order;
};

// By language and then by chapter, each list in the order of an index.
using ListsByChapter = std::map<std::string_view, std::vector<Listed>>;
using ListsByLanguage = std::map<std::string_view, ListsByChapter>;

// The language without a folder is always there: its index is the home page.
ListsByLanguage list_by_language(std::span<const Entry> entries);

// "Library functions" for "3".
std::string_view subject_of(std::string_view chapter);
// "Section 3: Library functions"
std::string chapter_title(std::string_view chapter);

// Each page with its description.
void append_page_list(const Settings& settings, std::span<const Listed> items, Frame& frame,
                      std::string& out);
// Links to the index of this chapter in each language that has it, or with none to each home page.
void append_languages(const ListsByLanguage& languages, std::string_view chapter, Frame& frame,
                      std::string& out);

}  // namespace eqd::site
