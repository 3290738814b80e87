#pragma once

#include <map>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "site/entry.h"
#include "site/settings.h"

namespace eqd::site {

// The entries that have a page, by language and then by section.
using Chapters = std::map<std::string_view, std::vector<const Entry*>>;
using Shelves = std::map<std::string_view, Chapters>;

// The language without a folder is always there: its index is the home page.
Shelves shelve(std::span<const Entry> entries);

std::string language_index(const Settings& settings, const Shelves& shelves,
                           std::string_view language);
std::string section_index(const Settings& settings, const Shelves& shelves,
                          std::string_view language, std::string_view chapter);

}  // namespace eqd::site
