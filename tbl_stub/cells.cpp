#include <algorithm>
#include <cstdint>
#include <string>

#include "core/text/ascii.h"
#include "core/text/escape.h"
#include "core/text/text.h"
#include "tbl_stub/parser.h"
#include "tbl_stub/table.h"

namespace eqd::tbl {
namespace {

bool reaches_up(const Cell& cell) {
  return cell.format->key == Key::SpanUp ||
         (cell.text == "\\^" && !cell.is_block && !cell.is_repeated);
}

Cell* top_of(Cell& cell) { return cell.is_spanned ? cell.top_of_span : &cell; }

// The row's cell that takes in `column`, or null.
Cell* cell_at(const Row& row, size_t column) {
  const auto cell = std::ranges::lower_bound(row.cells, column, {}, &Cell::last_column);
  return cell != row.cells.end() && cell->column <= column ? &*cell : nullptr;
}

// A ^ in the layout spans even where the line of data ends before it.
void fill_to_last_span(Arena& arena, Row& row) {
  if (row.filled_columns() >= row.format->spanned_cells) return;
  ArenaVector<Cell> cells;
  cells.append(arena, row.cells);
  while (row.filled_columns() < row.format->spanned_cells) {
    cells.push_back(arena, next_cell(row));
    row.cells = {cells.begin(), cells.size()};
  }
}

// A wide cell spans down as a whole or not at all.
void join(const Row& above, const Row& row, Cell& cell) {
  Cell* upper = cell_at(above, cell.column);
  if (upper == nullptr) return;
  Cell* top = top_of(*upper);
  if (top->column == cell.column) {
    ++top->more_rows;
  } else if (const Cell* left = cell_at(row, top->column);
             left == nullptr || left->top_of_span != top) {
    return;
  }
  cell.is_spanned = true;
  cell.top_of_span = top;
}

// Spans pass through rules and gaps, but not through text between the rows.
void join_whole_spans(Arena& arena, Table& table) {
  const Row* above = nullptr;
  for (Row* row = table.first_row; row != nullptr; row = row->next) {
    if (row->is_rule() || row->is_gap()) continue;
    fill_to_last_span(arena, *row);
    for (Cell& cell : row->cells) {
      if (!reaches_up(cell)) continue;
      table.has_whole_spans = true;
      if (above != nullptr) join(*above, *row, cell);
    }
    above = row->is_aside ? nullptr : row;
  }
}

// In mandoc's output a rule ends a span, and any cell further right stands in for a missing one.
void join_adjacent_rows(const Table& table) {
  std::span<Cell> above;
  for (const Row* row = table.first_row; row != nullptr; above = row->cells, row = row->next) {
    for (Cell& cell : row->cells) {
      if (!reaches_up(cell)) continue;
      const auto upper = std::ranges::lower_bound(above, cell.column, {}, &Cell::column);
      cell.is_spanned = true;
      cell.top_of_span = upper == above.end() ? nullptr : top_of(*upper);
      if (cell.top_of_span != nullptr) ++cell.top_of_span->more_rows;
    }
  }
}

enum class InEscapes : uint8_t { Skipped, Searched };

std::optional<size_t> find_point(std::string_view text, char decimal_point, InEscapes escapes) {
  std::optional<size_t> digits_end;
  std::optional<size_t> point;
  for (size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '\\') {
      if (peek(text, i + 1) == '&') return i;
      if (escapes == InEscapes::Skipped) i = scan_escape(text, i).end - 1;
    } else if (text[i] == decimal_point && (digits_end == i || is_digit(peek(text, i + 1)))) {
      point = i;
    } else if (is_digit(text[i])) {
      digits_end = i + 1;
    }
  }
  return digits_end && point ? point : digits_end;
}

}  // namespace

void join_spans(Context& context, Table& table) {
  context.repairs("vertical-spans") ? join_whole_spans(context.arena, table)
                                    : join_adjacent_rows(table);
}

void mark_points(const Table& table) {
  for (const Row* row = table.first_row; row != nullptr; row = row->next) {
    for (Cell& cell : row->cells) {
      if (cell.format->key != Key::Numeric || cell.is_block) continue;
      cell.point = find_point(cell.text, table.decimal_point, InEscapes::Skipped);
    }
  }
}

SourceSize measure_source(std::string_view text, char decimal_point) {
  std::string spelled;
  append_spelled_in_ascii(text, spelled);
  const std::optional<size_t> point = find_point(spelled, decimal_point, InEscapes::Searched);
  const std::string_view whole = std::string_view(spelled).substr(0, point.value_or(0));
  return {spelled.size(), point, static_cast<size_t>(std::ranges::count(whole, '\\'))};
}

}  // namespace eqd::tbl
