#pragma once

#include <string>
#include <vector>

#include "programs/eqdoc-tree/web/site_files.h"

namespace eqd::site {

// sitemap.xml for these paths. If they are more than one file may hold, it lists further files.
std::vector<SiteFile> sitemap_files(const std::string& base_url, std::vector<std::string> paths);

}  // namespace eqd::site
