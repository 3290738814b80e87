#include "out_term/table/numbers.h"

#include <algorithm>
#include <string>

#include "core/ascii.h"
#include "core/text.h"

namespace eqd::term::table {
namespace {

std::optional<size_t> find_point_index(std::string_view text, char decimal_point) {
  std::optional<size_t> digits_end;
  std::optional<size_t> point;
  for (size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '\\' && peek(text, i + 1) == '&') return i;
    if (text[i] == decimal_point && (digits_end == i || is_digit(peek(text, i + 1)))) {
      point = i;
    } else if (is_digit(text[i])) {
      digits_end = i + 1;
    }
  }
  return digits_end && point ? point : digits_end;
}

}  // namespace

// mandoc counts the bytes of an escape sequence as if they printed, and it holds every
// character outside ASCII as one.
std::optional<size_t> alignment_point(const Terminal& /*terminal*/, const tbl::Table& table,
                                      const tbl::Cell& cell) {
  if (cell.format->key != tbl::Key::Numeric || cell.tree != nullptr) return std::nullopt;
  std::string_view text = cell.text;
  std::string spelled;
  if (!std::ranges::all_of(text, is_ascii)) {
    append_spelled_in_ascii(text, spelled);
    text = spelled;
  }
  const std::optional<size_t> index = find_point_index(text, table.decimal_point);
  if (!index) return std::nullopt;
  return *index - static_cast<size_t>(std::ranges::count(text.substr(0, *index), '\\'));
}

}  // namespace eqd::term::table
