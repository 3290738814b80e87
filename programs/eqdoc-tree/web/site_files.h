#pragma once

#include <functional>
#include <span>
#include <string>
#include <vector>

#include "programs/eqdoc-tree/settings.h"
#include "programs/eqdoc-tree/sources/entry.h"

namespace eqd::site {

// A file of the site that is not a manual page. Any thread may make its bytes.
struct SiteFile {
  std::string path;
  std::function<std::string()> make;
};

// The indexes, the script, the stylesheet and the sitemap. They refer to the arguments.
std::vector<SiteFile> site_files(const Settings& settings, std::span<const Entry> entries);

}  // namespace eqd::site
