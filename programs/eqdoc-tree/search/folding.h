#pragma once

#include <string>
#include <string_view>
#include <vector>

// How names and text become keys of the index. assets/search/folding.js does the same to a query.
namespace eqd::site {

// In lower case, with one hyphen for each run of separators, and none at either end: both
// "--Dry_Run=" and "dry run" give "dry-run".
std::string folded_name(std::string_view name);

// Its characters in the opposite order.
std::string reversed(std::string_view text);

// Finds the runs of letters and digits in some text, in lower case. A script that has no spaces
// gives each pair of neighbours instead, and the last character alone.
class WordSplitter {
 public:
  // The views are valid until the next call.
  const std::vector<std::string_view>& split(std::string_view text);

 private:
  std::string letters_;
  std::vector<std::string_view> words_;
};

}  // namespace eqd::site
