#include "core/text/length.h"

#include <algorithm>
#include <cstdlib>
#include <utility>

#include "core/text/ascii.h"

namespace eqd {
namespace {

int saturate(double value) { return static_cast<int>(std::clamp(value, -1e8, 1e8)); }

double in_basic_units(const Length& length) {
  switch (length.unit) {
    case Unit::Basic: return length.amount;
    case Unit::Centimetre: return length.amount * 240.0 / 2.54;
    case Unit::Fixed: return length.amount * 65536.0;
    case Unit::Inch: return length.amount * 240.0;
    case Unit::MilliEm: return length.amount * 0.24;
    case Unit::Line:
    case Unit::Pica: return length.amount * kUnitsPerLine;
    case Unit::Point: return length.amount * 10.0 / 3.0;
    case Unit::En:
    case Unit::Em: return length.amount * kUnitsPerColumn;
  }
  return 0;
}

// As strtod reads it. That depends on the locale, and from_chars would make eqdoc load libm.
double read_decimal(std::string_view text, size_t& at) {
  constexpr double kHuge = 1e30;
  constexpr int kFarthest = 60;
  double digits = 0;
  int exponent = 0;
  for (bool in_fraction = false;; ++at) {
    if (peek(text, at) == '.' && !std::exchange(in_fraction, true)) continue;
    if (!is_digit(peek(text, at))) break;
    if (digits > kHuge) continue;
    digits = 10 * digits + (text[at] - '0');
    exponent -= in_fraction ? 1 : 0;
  }
  const size_t sign = is_one_of(peek(text, at + 1), "+-") ? 1 : 0;
  if (is_one_of(peek(text, at), "eE") && is_digit(peek(text, at + 1 + sign))) {
    exponent += std::clamp(leading_integer(tail(text, at + 1)), -kFarthest, kFarthest);
    for (at += 1 + sign; is_digit(peek(text, at));) ++at;
  }
  double scale = 1;
  for (int step = std::min(std::abs(exponent), kFarthest); step > 0; --step) scale *= 10;
  return exponent < 0 ? digits / scale : digits * scale;
}

}  // namespace

int Length::basic_units() const {
  const double units = in_basic_units(*this);
  return saturate(units > 0 ? units + 0.01 : units - 0.01);
}

int Length::columns() const { return units_to_columns(basic_units()); }

int Length::lines() const {
  const double lines = in_basic_units(*this) / kUnitsPerLine;
  return saturate(lines > 0 ? lines + 0.4995 : lines - 0.4995);
}

std::optional<ParsedLength> parse_length(std::string_view text, Unit default_unit) {
  size_t at = skip_blanks(text, 0);
  const bool negative = peek(text, at) == '-';
  if (negative || peek(text, at) == '+') ++at;
  if (!is_digit(peek(text, at)) && !(peek(text, at) == '.' && is_digit(peek(text, at + 1)))) {
    return std::nullopt;
  }
  const double amount = read_decimal(text, at);
  const bool has_unit = is_one_of(peek(text, at), "cifMmnPpuv");
  const Unit unit = has_unit ? static_cast<Unit>(text[at++]) : default_unit;
  return ParsedLength{{negative ? -amount : amount, unit}, at, has_unit};
}

}  // namespace eqd
