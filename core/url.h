#pragma once

#include <string_view>

namespace eqd {

// Whether following a link to this plain-text URL cannot run script: it is relative,
// or its scheme is not one that carries code, however it is spaced or capitalised.
bool is_safe_url(std::string_view url);

}  // namespace eqd
