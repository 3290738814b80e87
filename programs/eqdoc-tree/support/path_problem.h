#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace eqd::site {

// A fault that belongs to no page, or that --check found.
struct PathProblem {
  std::string path;
  std::string text;
};

using PathProblems = std::vector<PathProblem>;

}  // namespace eqd::site
