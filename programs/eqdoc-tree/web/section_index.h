#pragma once

#include <memory>
#include <string_view>
#include <vector>

#include "programs/eqdoc-tree/settings.h"
#include "programs/eqdoc-tree/web/page_lists.h"
#include "programs/eqdoc-tree/web/site_files.h"

namespace eqd::site {

// Adds the index of a chapter. That of a long one leads to parts, each with some of the pages
// of one initial, and has an anchor for each initial just as a shorter one does.
void add_section_index(const Settings& settings,
                       const std::shared_ptr<const ListsByLanguage>& languages,
                       std::string_view language, std::string_view chapter,
                       std::vector<SiteFile>& files);

}  // namespace eqd::site
