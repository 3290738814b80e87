#pragma once

#include <string>
#include <string_view>

#include "programs/support/words.h"

namespace eqd::eqman {

// A name under which a page is listed. The index keeps a page's titles in one text, a line each.
struct Title {
  std::string_view name;
  std::string_view section;
  bool has_file = false;  // or else only the NAME section gives it

  void append_to(std::string& titles) const {
    titles.append(name).append("\t").append(section).append(has_file ? "\tf\n" : "\t\n");
  }

  // Removes the first title from the text.
  static Title take(std::string_view& titles) {
    std::string_view line = take_field(titles, '\n');
    const std::string_view name = take_field(line, '\t');
    const std::string_view section = take_field(line, '\t');
    return {.name = name, .section = section, .has_file = !line.empty()};
  }
};

}  // namespace eqd::eqman
