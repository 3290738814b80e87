#include "roff/expansion/measurements.h"

#include <algorithm>
#include <charconv>

#include "core/settings/profile.h"
#include "core/text/escape.h"
#include "core/text/length.h"
#include "roff/expansion/expression.h"
#include "roff/expansion/width.h"

namespace eqd::roff {
namespace {

int width_of(const Context& context, std::string_view text) {
  if (measures_as_groff(context)) return measure_width(text);
  const bool heeds = language_profile(context.options).width_heeds_zero_advance;
  return count_characters(text, heeds ? ZeroAdvance::Heeded : ZeroAdvance::Ignored) *
         kUnitsPerColumn;
}

bool is_expression(Context& context, std::string_view text, Position position) {
  return evaluate_length(context, text, position, Unit::Basic) &&
         std::ranges::count(text, '(') == std::ranges::count(text, ')');
}

bool is_name(std::string_view text) {
  for (size_t at = 0; at < text.size(); ++at) {
    if (is_blank(text[at])) return false;
    if (text[at] != '\\') continue;
    if (!is_escaped_name_character(text, at)) return false;
    ++at;
  }
  return !text.empty();
}

}  // namespace

std::string_view measure(Context& context, char letter, std::string_view argument,
                         Position position) {
  if (letter == 'w') return decimal(context.arena, width_of(context, argument));
  const bool holds = letter == 'A' ? is_name(argument) : is_expression(context, argument, position);
  return holds ? "1" : "0";
}

std::string_view decimal(Arena& arena, int number) {
  char digits[12];
  return arena.copy({digits, std::to_chars(digits, digits + sizeof digits, number).ptr});
}

}  // namespace eqd::roff
