#pragma once

#include <string>
#include <string_view>

#include "programs/eqdoc-tree/settings.h"
#include "programs/eqdoc-tree/web/page_lists.h"

namespace eqd::site {

// The index of a language: its pages if they are few, and else its sections.
std::string home_page(const Settings& settings, const ListsByLanguage& languages,
                      std::string_view language);

}  // namespace eqd::site
