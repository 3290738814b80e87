#pragma once

#include <string>
#include <string_view>

#include "programs/eqdoc-tree/settings.h"

namespace eqd::site {

// What the speakers of a language call it: "Português (Brasil)" for "pt_BR/". For a folder that
// is not known, it is the folder's own name.
std::string language_name(std::string_view language);

// What every page of the site has around its content.

// "Section 3" or "Papers".
std::string chapter_label(std::string_view chapter);

// Writes one HTML file into `out`. The markup is well-formed XML too, which --check relies on.
// Its ids start with a ~, as none of a page's own does.
class SiteFrame {
 public:
  struct Location {
    std::string_view path;
    std::string_view language;
    std::string_view chapter{};      // empty for the index of a language
    std::string_view source_path{};  // of a manual page
  };

  struct Metadata {
    std::string_view title;
    std::string_view description{};
    bool has_aside = false;
    bool has_equations = false;
  };

  SiteFrame(const Settings& settings, Location place, std::string& out)
      : settings_(settings), place_(place), out_(out) {}

  // The head, and the bar with the way up and the search box.
  void begin(const Metadata& head);
  void heading(int rank, std::string_view id, std::string_view text);
  // The footer, and the end of the file.
  void end();

  // `path` starts at the top of the site.
  void link(std::string_view path, std::string_view text);
  // One item of the list of languages.
  void language_link(std::string_view language, std::string_view path);

 private:
  void write_head(const Metadata& head);
  void write_stylesheet(std::string_view url);
  void write_bar(bool has_aside);

  const Settings& settings_;
  Location place_;
  std::string& out_;
};

// A URL that the user gave, as seen from `from`. A relative one starts at the top of the site.
std::string url_from(std::string_view from, std::string_view url);

}  // namespace eqd::site
