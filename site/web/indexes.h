#pragma once

#include <map>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "site/settings.h"
#include "site/sources/entry.h"

namespace eqd::site {

// The entries that have a page, by language and then by section.
using EntriesBySection = std::map<std::string_view, std::vector<const Entry*>>;
using EntriesByLanguage = std::map<std::string_view, EntriesBySection>;

// The language without a folder is always there: its index is the home page.
EntriesByLanguage group_by_language(std::span<const Entry> entries);

std::string language_index(const Settings& settings, const EntriesByLanguage& languages,
                           std::string_view language);
std::string section_index(const Settings& settings, const EntriesByLanguage& languages,
                          std::string_view language, std::string_view chapter);

}  // namespace eqd::site
