#pragma once

#include <span>
#include <string>
#include <string_view>

#include "api/include/eqdoc.hpp"

// The items of the list of a page's headings, as markup.
namespace eqd::site {

std::string contents_of(std::span<const eqdoc::Heading> outline);

// For a fragment in mandoc's markup, whose ids are not the model's and stand nowhere else.
std::string classic_contents(std::string_view fragment);

}  // namespace eqd::site
