#pragma once

#include <cstdint>
#include <optional>

#include "core/settings/context.h"
#include "roff/language.h"

namespace eqd::roff {

// Whether `2n` is 2, as for a count, or that length in basic units.
enum class Units : uint8_t { Ignored, Scaled };

// Evaluates the numeric expression at the cursor, from left to right as roff does, and
// moves past what it read. Arithmetic wraps around.
std::optional<int> evaluate(Context& context, Line& line, Units units);

int wrapping_add(int left, int right);
int wrapping_negate(int value);

}  // namespace eqd::roff
