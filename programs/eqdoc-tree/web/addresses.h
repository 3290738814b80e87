#pragma once

#include <string>
#include <string_view>

#include "programs/eqdoc-tree/sources/entry.h"

// Where the files of a site are that are no pages. A language is named by its folder, as in "fr/";
// that of the untranslated pages is empty.
namespace eqd::site {

inline constexpr const char* kStylesheetPath = "eqdoc.css";
inline constexpr const char* kScriptPath = "search.js";
inline constexpr const char* kSearchIndexPath = "search-index.js";
inline constexpr const char* kSearchFolder = "search-index/";
inline constexpr const char* kMathFolder = "math-font/";
inline constexpr const char* kMathStylesheetPath = "math-font/font.css";

// The index that lists a page: "3" for SSL_new(3ssl).
inline constexpr std::string_view kPapersChapter = "papers";
inline std::string_view chapter_of(const PageName& name) {
  return is_paper(name) ? kPapersChapter : name.chapter();
}

inline std::string language_index_path(std::string_view language) {
  return std::string(language).append("index.html");
}

// A long index has parts, each with a name.
inline std::string section_index_path(std::string_view language, std::string_view chapter,
                                      std::string_view part = "") {
  std::string path = std::string(language).append(chapter == kPapersChapter ? "" : "man");
  return path.append(chapter).append(part.empty() ? "/index" : "/index-").append(part) + ".html";
}

}  // namespace eqd::site
