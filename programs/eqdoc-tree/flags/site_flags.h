#pragma once

#include <string>
#include <vector>

#include "programs/eqdoc-tree/settings.h"

namespace eqd::site {

// The flags that shape the site and are not Settings as they stand.
struct SiteFlags {
  std::string introduction_file;
  std::vector<std::string> forms;
};

// Follows apply() of the FormatFlags. It checks the settings of the site, and adds those that
// show in a page to Settings::hash. Throws if a value is wrong.
void apply(const SiteFlags& flags, Settings& settings);

}  // namespace eqd::site
