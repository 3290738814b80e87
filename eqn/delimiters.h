#pragma once

#include <cstddef>
#include <string_view>

namespace eqd::eqn {

// The index of the first `delimiter` from `at` on that is not in a comment or in the name of an
// escape, or npos.
size_t find_opening(std::string_view text, size_t at, char delimiter);

}  // namespace eqd::eqn
