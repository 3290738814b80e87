#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "api/include/eqdoc.hpp"

// A page's diagnostics, as SourceRecord::messages holds them, and what they mean for the site.
namespace eqd::site {

// `own_file` is left out of each, to save room.
std::string pack_messages(std::span<const eqdoc::Diagnostic> diagnostics,
                          std::string_view own_file);
std::vector<eqdoc::Diagnostic> unpack_messages(std::string_view packed, std::string_view own_file);

// Whether it says that the page was cut short, at a limit or by a damaged file.
bool cuts_page_short(const eqdoc::Diagnostic& diagnostic);
// Whether it is about a .so request that led nowhere, outside the tree or round in a circle.
bool is_bad_include(const eqdoc::Diagnostic& diagnostic);

// "text: detail"
std::string wording_of(const eqdoc::Diagnostic& diagnostic);

}  // namespace eqd::site
