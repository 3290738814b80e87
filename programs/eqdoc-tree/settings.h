#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "api/include/eqdoc.hpp"

namespace eqd::site {

// A word of --forms: another form of a page, which lies beside its HTML.
struct PageForm {
  std::string_view name;
  std::string_view label;
  std::string_view extension;
  std::optional<eqdoc::Format> format;  // none for the source
};

inline constexpr PageForm kForms[] = {
    {"source", "Source", ".source.txt", std::nullopt},
    {"text", "Text", ".txt", eqdoc::Format::Text},
    {"markdown", "Markdown", ".md", eqdoc::Format::Gfm},
};

// What a site says of itself. Any of it may be empty.
struct Branding {
  std::string title;
  std::string introduction;  // markup
  std::string footer;
  std::string source_url;  // %P stands for a page's path in its tree
};

// Where the font for equations comes from. With neither a file nor a URL, the installed one serves.
struct MathFontChoice {
  std::string file;
  std::string licence;
  std::string url;
};

// What the command line asks for.
struct Settings {
  std::vector<std::string> sources;
  std::string output;

  eqdoc::Options options;
  bool is_html = true;
  bool has_frames = true;    // else a page is just what eqdoc writes, as with -O fragment
  bool is_fragment = false;  // -O fragment
  std::string extension;     // of a page, with its dot
  std::string stylesheet;    // a URL to link in place of ours
  std::string base_url;      // ends in a slash, if it is given
  Branding branding;
  MathFontChoice math_font;
  std::vector<PageForm> forms;
  std::optional<bool> searches_text;  // none: the size of the site decides
  bool gzips = false;
  size_t input_bytes = size_t{64} << 20;
  uint64_t hash = 0;  // of the version, and of all that decides the bytes of a page

  unsigned threads = 1;
  bool forces = false;
  bool overwrites = false;  // files that the user wrote or edited
  bool checks = false;
  bool is_quiet = false;
  bool shows_diagnostics = false;
  std::string report;
};

// Nothing if it has answered --help or --version. Throws what is wrong with the arguments.
std::optional<Settings> parse_command_line(int argc, char** argv);

// Ends the whole run. Faults of single pages do not.
class Fatal : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace eqd::site
