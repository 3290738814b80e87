#pragma once

#include <string>
#include <vector>

namespace eqd::site {

// What one HTML file holds, and what is wrong within it.
struct ParsedMarkup {
  std::vector<std::string> ids;    // sorted
  std::vector<std::string> links;  // each href and src once, sorted
  std::vector<std::string> faults;
};

// Reads a page or a fragment, gzip'd or not, as XML, which forgives nothing.
// xmlInitParser() must have run before threads call it.
ParsedMarkup parse_markup(const std::string& path);

}  // namespace eqd::site
