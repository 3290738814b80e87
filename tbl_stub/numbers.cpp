#include "tbl_stub/numbers.h"

#include <algorithm>
#include <cstdint>
#include <string>

#include "core/text/ascii.h"
#include "core/text/escape.h"
#include "core/text/text.h"

namespace eqd::tbl {
namespace {

enum class Escapes : uint8_t { Skipped, Searched };

std::optional<size_t> find_point(std::string_view text, char decimal_point, Escapes escapes) {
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

}  // namespace

void mark_points(const Table& table) {
  for (const Row* row = table.first_row; row != nullptr; row = row->next) {
    for (Cell& cell : row->cells) {
      if (cell.format->key != Key::Numeric || cell.is_block) continue;
      cell.point = find_point(cell.text, table.decimal_point, Escapes::Skipped);
    }
  }
}

SourceSize measure_source(std::string_view text, char decimal_point) {
  std::string spelled;
  append_spelled_in_ascii(text, spelled);
  const std::optional<size_t> point = find_point(spelled, decimal_point, Escapes::Searched);
  const std::string_view whole = std::string_view(spelled).substr(0, point.value_or(0));
  return {spelled.size(), point, static_cast<size_t>(std::ranges::count(whole, '\\'))};
}

}  // namespace eqd::tbl
