#pragma once

#include <string>
#include <string_view>

#include "site/settings.h"

// What every page of the site has around its content.
namespace eqd::site {

inline constexpr const char* kStylesheetPath = "eqdoc.css";
inline constexpr const char* kScriptPath = "search.js";
inline constexpr const char* kSearchIndexPath = "search-index.js";

// Languages are named by their folder, as in "fr/"; the untranslated pages' is empty.
std::string_view language_label(std::string_view language);
std::string language_index_path(std::string_view language);
std::string section_index_path(std::string_view language, std::string_view chapter);

// Writes one HTML file into `out`. The markup is well-formed XML too, which --check relies on.
class Frame {
 public:
  struct Place {
    std::string_view path;
    std::string_view language;
    std::string_view chapter;  // empty for the index of a language
  };

  Frame(const Settings& settings, Place place, std::string& out)
      : settings_(settings), place_(place), out_(out) {}

  // The head, and the bar with the way up and the search box.
  void begin(std::string_view title, std::string_view description);
  void end() { out_ += "</body>\n</html>\n"; }

  // `path` starts at the top of the site.
  void link(std::string_view path, std::string_view text);
  // One item of the list of languages.
  void language_link(std::string_view language, std::string_view path);

 private:
  void write_head(std::string_view title, std::string_view description);
  void write_bar();

  const Settings& settings_;
  Place place_;
  std::string& out_;
};

}  // namespace eqd::site
