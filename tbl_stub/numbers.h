#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

#include "core/text/ascii.h"
#include "core/text/escape.h"

namespace eqd::tbl {

// mandoc takes the digits and points inside escape sequences for the cell's own.
enum class Escapes : uint8_t { Skipped, Searched };

// The index at which a cell of an n column lines up; nothing if it holds no number.
inline std::optional<size_t> find_point(std::string_view text, char decimal_point,
                                        Escapes escapes) {
  std::optional<size_t> digits_end;
  std::optional<size_t> point;
  for (size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '\\') {
      if (peek(text, i + 1) == '&') return i;
      if (escapes == Escapes::Skipped) i = scan_escape(text, i).end - 1;
    } else if (text[i] == decimal_point && (digits_end == i || is_digit(peek(text, i + 1)))) {
      point = i;
    } else if (is_digit(text[i])) {
      digits_end = i + 1;
    }
  }
  return digits_end && point ? point : digits_end;
}

}  // namespace eqd::tbl
