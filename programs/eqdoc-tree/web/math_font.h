#pragma once

#include <span>
#include <vector>

#include "programs/eqdoc-tree/settings.h"
#include "programs/eqdoc-tree/sources/entry.h"
#include "programs/eqdoc-tree/support/path_problem.h"
#include "programs/eqdoc-tree/web/site_files.h"

namespace eqd::site {

// If any page has equations, adds a font for them, its licence and the style sheet that such a
// page links. Many readers have no such font, and without one no fence or root stretches.
void add_math_font(const Settings& settings, std::span<const Entry> entries,
                   std::vector<SiteFile>& files, PathProblems& warnings);

}  // namespace eqd::site
