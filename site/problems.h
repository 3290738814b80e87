#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace eqd::site {

// A fault that belongs to no page, or that --check found.
struct Problem {
  std::string path;
  std::string text;
};

using Problems = std::vector<Problem>;

}  // namespace eqd::site
