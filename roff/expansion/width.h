#pragma once

#include <string_view>

namespace eqd::roff {

// Basic units that roff text takes on a terminal, with its motions and wide characters.
int measure_width(std::string_view text);

// mandoc's stand-in for a width: one for each character, and nothing for a motion.
int count_characters(std::string_view text);

}  // namespace eqd::roff
