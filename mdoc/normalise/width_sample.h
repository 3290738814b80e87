#pragma once

#include <string_view>

#include "core/memory/arena.h"

namespace eqd::mdoc {

// A -width or a column may be given as a macro line, such as ".Fl t Ar deg", and is then as
// wide as that line prints. Returns roff text of that width; any other value is returned as is.
std::string_view render_width_sample(Arena& arena, std::string_view value);

}  // namespace eqd::mdoc
