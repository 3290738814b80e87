#pragma once

#include <string_view>

#include "core/memory/arena.h"

namespace eqd::ms {

// The strings for accents leave marks in roff text: \X'ms:<a' before a letter, or after .AM,
// \X'ms:>a' behind it. This joins each with its letter.
std::string_view with_accents(Arena& arena, std::string_view text);

}  // namespace eqd::ms
