#pragma once

#include <string>
#include <string_view>

#include "programs/eqdoc-tree/sources/entry.h"

// How untrusted names and text get into HTML, scripts and URLs.
namespace eqd::site {

// These take any bytes. What is a control character or not UTF-8 becomes U+FFFD.
void append_html(std::string_view text, std::string& out);  // content, or a quoted attribute
void append_json_string(std::string_view text, std::string& out);

// At most `bytes` of UTF-8, and an ellipsis if that is not all.
std::string shortened(std::string_view text, size_t bytes);

// The way from the file `from` to `to`, both given from the top of the site.
std::string path_between(std::string_view from, std::string_view to);
// A relative path as a URL that needs no further escaping in HTML.
std::string url_of(std::string_view path);
inline std::string url_between(std::string_view from, std::string_view to) {
  return url_of(path_between(from, to));
}

// The paths of the indexes, scripts and style sheets. A language is named by its folder, as in
// "fr/"; that of the untranslated pages is empty.

inline constexpr const char* kStylesheetPath = "eqdoc.css";
inline constexpr const char* kScriptPath = "search.js";
inline constexpr const char* kSearchIndexPath = "search-index.js";
inline constexpr const char* kSearchFolder = "search-index/";
inline constexpr const char* kMathFolder = "math-font/";
inline constexpr const char* kMathStylesheetPath = "math-font/font.css";

// The index that lists a page: "3" for SSL_new(3ssl).
inline constexpr std::string_view kPapersChapter = "papers";
inline std::string_view chapter_of(const PageName& name) {
  return has_section(name) ? name.chapter() : kPapersChapter;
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
