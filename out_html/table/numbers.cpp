#include "out_html/table/numbers.h"

#include <algorithm>
#include <string>

#include "core/text/text.h"
#include "tbl_stub/numbers.h"

namespace eqd::html {
namespace {

// No real number has a longer one, and each cell of the column pays for it.
constexpr size_t kLongestFraction = 256;

// In bytes of source, as mandoc measures.
struct Column {
  size_t width = 0;
  size_t whole = 0;
  size_t fraction = 0;
};

void measure_cell(const tbl::Table& table, const tbl::Cell& cell, Column& column) {
  if (cell.format->unmeasured) return;
  column.width = std::max<size_t>(column.width, cell.format->minimum_width);
  if (cell.more_columns > 0) return;
  std::string text;
  append_spelled_in_ascii(cell.text, text);
  column.width = std::max(column.width, text.size());
  if (cell.format->key != tbl::Key::Numeric) return;
  if (const auto point = tbl::find_point(text, table.decimal_point, tbl::Escapes::Searched)) {
    column.whole = std::max(column.whole, *point);
    column.fraction = std::max(column.fraction, text.size() - *point);
  }
}

}  // namespace

std::span<const size_t> measure_fractions(Arena& arena, const tbl::Table& table) {
  const std::span<Column> columns = arena.make_array<Column>(table.columns);
  for (const tbl::Row* row = table.first_row; row != nullptr; row = row->next) {
    for (const tbl::Cell& cell : row->cells) measure_cell(table, cell, columns[cell.column]);
  }
  const std::span<size_t> fractions = arena.make_array<size_t>(table.columns);
  std::ranges::transform(columns, fractions.begin(), [](const Column& column) {
    // The more a terminal would indent the numbers to centre them, the less mandoc pads.
    const size_t indent =
        (column.width - std::min(column.width, column.whole + column.fraction)) / 2;
    return std::min(column.fraction - std::min(column.fraction, indent), kLongestFraction);
  });
  return fractions;
}

void pad_number(Prose& prose, std::string_view number, char decimal_point, size_t fraction) {
  const size_t point = number.rfind(decimal_point);
  // After a number that changes the font, mandoc puts a space before each that is roman.
  Gap gap = prose.last_text().changed_font ? Gap::Space : Gap::None;
  for (size_t have = point == number.npos ? 0 : number.size() - point; have < fraction; ++have) {
    prose.text(have == 0 ? "\\[u2008]" : "\\[u2007]", gap);
    if (prose.font() != Font::Roman) gap = Gap::None;
  }
}

}  // namespace eqd::html
