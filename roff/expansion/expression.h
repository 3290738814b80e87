#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "core/settings/context.h"
#include "core/text/length.h"
#include "roff/language.h"

namespace eqd::roff {

// Whether `2n` is 2, as for a count, or that length in basic units.
enum class Units : uint8_t { Ignored, Scaled };

// Evaluates the numeric expression at the cursor, from left to right as roff does, and
// moves past what it read. Arithmetic wraps around.
std::optional<int> evaluate(Context& context, Line& line, Units units,
                            Unit default_unit = Unit::Basic);

// The basic units that all of `text` comes to. Nothing if it is no expression, or has more.
std::optional<int> evaluate_length(Context& context, std::string_view text, Position position,
                                   Unit default_unit);

// What a sign at the start of a length means.
enum class LeadingSign : uint8_t {
  OfNumber,  // -1n+3n is 2n
  OfChange,  // -1n+3n takes 4n away
};

// The writers read one number and its unit, so `7n+2n` becomes `216u`. Any other text is
// returned as it is.
std::string_view simplify_length(Context& context, std::string_view text, Position position,
                                 Unit default_unit, LeadingSign sign);

int wrapping_add(int left, int right);
int wrapping_negate(int value);

}  // namespace eqd::roff
