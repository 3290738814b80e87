#pragma once

#include <string_view>

namespace eqd {

// Whether following a link to this plain-text URL cannot run script: it is relative,
// or its scheme is not one that carries code, however it is spaced or capitalised.
bool is_safe_url(std::string_view url);

// Whether a scheme, with its colon, is one of the few that text is linked for unasked.
bool is_web_scheme(std::string_view scheme);

// Of the two templates that `-O man=` may have, the first is for pages in the working directory.
std::string_view choose_template(std::string_view templates, std::string_view name,
                                 std::string_view section);

}  // namespace eqd
