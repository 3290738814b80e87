#pragma once

#include <cstdint>
#include <string_view>

namespace eqd::roff {

// Basic units that roff text takes on a terminal, with its motions and wide characters.
int measure_width(std::string_view text);

// Whether a character after \z is left out.
enum class ZeroAdvance : uint8_t { Ignored, Heeded };

// mandoc's stand-in for a width: one for each character, and nothing for a motion.
int count_characters(std::string_view text, ZeroAdvance zero_advance);

}  // namespace eqd::roff
