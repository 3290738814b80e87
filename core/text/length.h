#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

namespace eqd {

// As std::lround, for a number well inside the range. That one function would have every run load
// the mathematics library.
constexpr int64_t rounded(double number) {
  const auto whole = static_cast<int64_t>(number);
  const double rest = number - static_cast<double>(whole);
  return whole + (rest >= 0.5 ? 1 : rest <= -0.5 ? -1 : 0);
}

// The scaling units of roff(7), each with its letter.
enum class Unit : char {
  Centimetre = 'c',
  Inch = 'i',
  Fixed = 'f',
  MilliEm = 'M',
  Em = 'm',
  En = 'n',
  Pica = 'P',
  Point = 'p',
  Basic = 'u',
  Line = 'v',
};

// Basic units in a terminal's column and line.
inline constexpr int kUnitsPerColumn = 24;
inline constexpr int kUnitsPerLine = 40;

struct Length {
  double amount = 0;
  Unit unit = Unit::En;

  // Rounded as mandoc rounds them, and kept well inside the range of int.
  int basic_units() const;
  int columns() const;
  int lines() const;
};

struct ParsedLength {
  Length length;
  size_t size;  // bytes read
  bool has_unit;
};

// Reads a number and an optional unit from the start of `text`.
std::optional<ParsedLength> parse_length(std::string_view text, Unit default_unit);

// The nearest column, or the left one of two.
constexpr size_t nearest_column(size_t units) {
  return (units + kUnitsPerColumn / 2 - 1) / kUnitsPerColumn;
}

// As nearest_column(), for a distance that may be negative.
constexpr int units_to_columns(int units) {
  const int64_t distance = units < 0 ? -int64_t{units} : units;
  const auto columns = static_cast<int>(nearest_column(static_cast<size_t>(distance)));
  return units < 0 ? -columns : columns;
}

}  // namespace eqd
