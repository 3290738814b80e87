#include "out_term/table/numbers.h"

#include <algorithm>
#include <string>
#include <string_view>

#include "core/ascii.h"
#include "core/escape.h"
#include "core/text.h"

namespace eqd::term::table {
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

// mandoc counts the bytes of an escape sequence as if they printed, and it holds every
// character outside ASCII as one.
std::optional<size_t> point_as_in_mandoc(std::string_view text, char decimal_point) {
  std::string spelled;
  if (!std::ranges::all_of(text, is_ascii)) {
    append_spelled_in_ascii(text, spelled);
    text = spelled;
  }
  const std::optional<size_t> index = find_point(text, decimal_point, Escapes::Searched);
  if (!index) return std::nullopt;
  return *index - static_cast<size_t>(std::ranges::count(text.substr(0, *index), '\\'));
}

}  // namespace

std::optional<size_t> alignment_point(const CellSetter& setter, const tbl::Table& table,
                                      const tbl::Cell& cell) {
  if (setter.key_of(cell) != tbl::Key::Numeric || cell.tree != nullptr) return std::nullopt;
  if (!setter.aligns_exactly()) return point_as_in_mandoc(cell.text, table.decimal_point);
  const std::optional<size_t> index = find_point(cell.text, table.decimal_point, Escapes::Skipped);
  if (!index) return std::nullopt;
  return setter.width_of(cell.text.substr(0, *index));
}

}  // namespace eqd::term::table
