#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "programs/eqdoc-tree/settings.h"
#include "programs/eqdoc-tree/support/path_problem.h"

namespace eqd::site {

// Parses the HTML files among these, which are in the output folder, and follows their links.
// Returns how many there were.
size_t check_site(const Settings& settings, std::vector<std::string> paths, PathProblems& faults);

}  // namespace eqd::site
