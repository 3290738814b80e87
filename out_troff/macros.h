#pragma once

#include <string_view>

namespace eqd::troff {

// The troff macros that compiled equations call: layout.tmac, less its comments.
std::string_view layout_macros();

}  // namespace eqd::troff
