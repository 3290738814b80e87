#pragma once

#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <string>
#include <vector>

#include "api/include/eqdoc.hpp"

namespace eqd::site {

// What the command line asks for.
struct Settings {
  std::vector<std::string> sources;
  std::string output;

  eqdoc::Options options;
  bool is_html = true;
  bool is_fragment = false;  // pages get no frame
  std::string extension;     // of a page, with its dot
  std::string stylesheet;    // a URL to link in place of ours
  std::string base_url;      // ends in a slash, if it is given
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

// Ends the whole run. Faults of single pages do not.
class Fatal : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace eqd::site
