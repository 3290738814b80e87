#pragma once

#include <span>
#include <string>

#include "site/settings.h"
#include "site/sources/entry.h"

namespace eqd::site {

// What assets/search.js searches: [URL, language, section, description, name...] for each
// page. It is a script, since a page that is opened from a file may not fetch JSON.
std::string search_index(const Settings& settings, std::span<const Entry> entries);

}  // namespace eqd::site
