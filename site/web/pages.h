#pragma once

#include <span>
#include <string>
#include <string_view>

#include "site/settings.h"
#include "site/sources/entry.h"

namespace eqd::site {

// The library's HTML fragment in its frame, with the contents and the other languages.
void append_manual_page(const Settings& settings, const Entry& page,
                        std::span<const Entry* const> translations, std::string_view fragment,
                        std::string& out);

// The file of an alias, which sends the browser on to its page.
void append_redirect(const Settings& settings, const Entry& alias, std::string& out);

}  // namespace eqd::site
