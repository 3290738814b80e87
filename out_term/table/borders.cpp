#include "out_term/table/borders.h"

#include <algorithm>

namespace eqd::term::table {
namespace {

using tbl::Cell;
using tbl::Content;
using tbl::Key;
using tbl::Row;

bool is_data(const Row* row) { return row != nullptr && !row->is_rule(); }

// The rule in a cell that joins its neighbours.
Stroke rule_in(Key key, const Cell* cell) {
  const Content content = cell != nullptr ? cell->content : Content::Text;
  const bool joins = content == Content::SingleRule || content == Content::DoubleRule;
  return std::max(stroke_of(key), joins ? stroke_of(content) : Stroke::None);
}

// Whether the layout has a rule in this column, and the one above has something else.
bool rule_begins(const Row& row, size_t column) {
  const tbl::RowFormat& above = *row.previous->format;
  return is_rule(row.format->key_at(column)) && column < above.cells.size() &&
         !is_rule(above.key_at(column));
}

Stroke last_bar(const Row& row) { return row.format->bar_after(row.table->columns - 1); }

size_t end_of_span(const tbl::RowFormat& format, size_t column) {
  while (format.key_at(column + 1) == Key::SpanLeft) ++column;
  return column;
}

}  // namespace

Junction left_edge(const Row& row) {
  Junction edge{.up = row.table->frame, .down = row.table->frame};
  if (is_data(&row) && edge.up < row.format->bar_before)
    edge.up = edge.down = row.format->bar_before;
  if (is_data(row.next)) edge.down = std::max(edge.down, row.next->format->bar_before);
  if (row.previous != nullptr && (row.is_rule() || rule_begins(row, 0))) {
    edge.up = std::max(edge.up, row.previous->format->bar_before);
  }
  const Cell* first = row.cells.empty() ? nullptr : &row.cells.front();
  edge.right = std::max(row.rule, rule_in(row.format->key_at(0), first));
  return edge;
}

Junction right_edge(const Row& row) {
  const size_t column = row.table->columns - 1;
  Junction edge{.up = row.table->frame, .down = row.table->frame};
  if (is_data(&row) && edge.up < last_bar(row)) edge.up = edge.down = last_bar(row);
  if (is_data(row.next)) edge.down = std::max(edge.down, last_bar(*row.next));
  const bool rule_begins_here = row.previous != nullptr && is_rule(row.format->cells.back().key) &&
                                !is_rule(row.previous->format->cells.back().key);
  if (row.previous != nullptr && (row.is_rule() || rule_begins_here)) {
    edge.up = std::max(edge.up, last_bar(*row.previous));
  }
  const bool has_last = !row.cells.empty() && row.cells.back().column == column;
  edge.left = std::max(row.rule,
                       rule_in(row.format->key_at(column), has_last ? &row.cells.back() : nullptr));
  return edge;
}

Junction border_after(const Row& row, const Slot& slot, const Cell* next_cell, bool utf8) {
  const size_t column = slot.first;
  const Stroke bar = row.format->bar_after(end_of_span(*row.format, column));
  Junction border{.up = bar, .down = bar};
  if (row.previous != nullptr && (rule_begins(row, column) || rule_begins(row, column + 1))) {
    border.up = std::max(border.up, row.previous->format->bar_after(column));
  }
  if (row.table->all_box) {
    border.up = std::max(border.up, Stroke::Single);
    border.down = std::max(border.down, Stroke::Single);
  }
  if (row.next != nullptr && (border.down == Stroke::None || utf8)) {
    border.down = std::max(border.down, row.next->format->bar_after(column));
  }
  // Rules in the data reach out only to a bar or to a rule of the layout.
  const bool has_lines = border.has_vertical() || is_rule(row.format->key_at(column)) ||
                         is_rule(row.format->key_at(column + 1));
  if (!has_lines) return border;
  border.left = rule_in(row.format->key_at(column), slot.cell);
  border.right = rule_in(row.format->key_at(column + 1), next_cell);
  return border;
}

bool ends_in_rule(const Row& row) { return is_rule(row.format->key_at(row.table->columns - 1)); }

}  // namespace eqd::term::table
