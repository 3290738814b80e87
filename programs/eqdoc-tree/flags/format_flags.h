#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "programs/eqdoc-tree/settings.h"

namespace eqd::site {

// The flags that decide how pages are formatted, as they were given.
struct FormatFlags {
  std::string format = "html";
  std::vector<std::string> output_options;
  std::vector<std::string> limits;
  std::vector<std::string> include_folders;
  std::string level;
  std::string os;
  std::string encoding;
  std::optional<std::string> profile;
  bool is_compatible = false;
};

// Sets the library's options, what follows from them, and Settings::hash. Throws if a value
// is wrong.
void apply(const FormatFlags& flags, Settings& settings);

// "ascii, utf8, html" and so on.
std::string offered_format_names();
// What the name of a page may end in, under any -T or --forms.
std::vector<std::string_view> page_extensions();

}  // namespace eqd::site
