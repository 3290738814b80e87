#include "out_term/table/edges.h"

#include <algorithm>

namespace eqd::term::table {
namespace {

using tbl::Cell;
using tbl::Key;
using tbl::Row;

void add(Stroke& edge, Stroke stroke) { edge = std::max(edge, stroke); }

// The vertical edge that a row has on a border.
Stroke bar_at(const Row& row, size_t border) {
  if (border == 0) return row.format->bar_before;
  const bool is_boxed = row.table->all_box && row.format->key_at(border) != Key::SpanLeft;
  return std::max(row.format->bar_after(border - 1), is_boxed ? Stroke::Single : Stroke::None);
}

// The horizontal edge that a column has in a row, where `cell` is its data.
Stroke rule_at(const Row& row, size_t column, const Cell* cell) {
  const bool joins = cell != nullptr && is_joining(cell->content);
  return std::max(stroke_of(row.format->key_at(column)),
                  joins ? stroke_of(cell->content) : Stroke::None);
}

// Whether the layout has a rule in this column, and the line above has something else.
bool rule_begins(const Row& row, size_t column) {
  if (!is_rule(row.format->key_at(column)) || row.previous == nullptr) return false;
  const tbl::RowFormat& above = *row.previous->format;
  return column < above.cells.size() && !is_rule(above.key_at(column));
}

bool rule_begins_last(const Row& row) {
  return is_rule(row.format->cells.back().key) && !is_rule(row.previous->format->cells.back().key);
}

// Whether a cell that spans two rows parts the rule between them. Without whole spans, the side
// heeds only the layout, and a \^ counts by its place among the entries, whatever its column.
bool is_parted(const Rule& rule, size_t column, const TallCells& tall_cells, bool at_side) {
  if (rule.above == nullptr || rule.below == nullptr) return false;
  const Row& below = *rule.below;
  if (below.table->has_whole_spans) return tall_cells.covers(column);
  if (at_side && rule.row != nullptr) return false;
  return below.format->key_at(column) == Key::SpanUp ||
         (!at_side && column < below.cells.size() && below.cells[column].text == "\\^");
}

}  // namespace

void Edges::trace_row(const Row& row, std::span<const Slot> slots) {
  add_sides(*row.table, row.table->frame, row.table->frame);
  add_bars_of_sides(row);
  add_rules_of_sides(row);
  inner_.clear();
  for (const Slot& slot : slots) inner_.push_back({slot.first + 1});
  add_inner_bars(row);
  add_inner_rules(row, slots);
}

void Edges::trace_rule(const tbl::Table& table, const Rule& rule, const TallCells& tall_cells) {
  const bool hangs = rule.row == nullptr && rule.above == nullptr;
  const bool closes = rule.row == nullptr && rule.above != nullptr && rule.below == nullptr;
  add_sides(table, hangs ? Stroke::None : table.frame, closes ? Stroke::None : table.frame);
  if (rule.row != nullptr) {
    add_bars_of_sides(*rule.row);
    add_rules_of_sides(*rule.row);
  }
  const auto reach = [&](Stroke& edge, size_t column) {
    edge = is_parted(rule, column, tall_cells, true) ? Stroke::None : std::max(edge, rule.stroke);
  };
  reach(sides_[0].edges.right, 0);
  reach(sides_[1].edges.left, table.columns - 1);

  inner_.clear();
  for (size_t column = 0; column < table.columns; ++column) {
    const Stroke stroke = is_parted(rule, column, tall_cells, false) ? Stroke::None : rule.stroke;
    if (column > 0) inner_.back().edges.right = stroke;
    inner_.push_back({column + 1, {.left = stroke}});
  }
  add_crossing_bars(rule.above, &Junction::up);
  add_crossing_bars(rule.below, &Junction::down);
}

void Edges::add_sides(const tbl::Table& table, Stroke up, Stroke down) {
  sides_[0] = {0, {up, down}};
  sides_[1] = {table.columns, {up, down}};
}

// A bar reaches up into the line above its row, and down into a rule that begins below it.
void Edges::add_bars_of_sides(const Row& row) {
  for (auto& [border, edges] : sides_) {
    if (!row.is_rule()) {
      add(edges.up, bar_at(row, border));
      add(edges.down, bar_at(row, border));
    }
    if (row.next != nullptr && !row.next->is_rule()) add(edges.down, bar_at(*row.next, border));
    if (row.previous != nullptr &&
        (row.is_rule() || (border == 0 ? rule_begins(row, 0) : rule_begins_last(row)))) {
      add(edges.up, bar_at(*row.previous, border));
    }
  }
}

void Edges::add_rules_of_sides(const Row& row) {
  const size_t last = row.table->columns - 1;
  const bool has_last = !row.cells.empty() && row.cells.back().column == last;
  sides_[0].edges.right = rule_at(row, 0, row.cells.empty() ? nullptr : &row.cells.front());
  sides_[1].edges.left = rule_at(row, last, has_last ? &row.cells.back() : nullptr);
}

// The same holds between the cells. A wide cell has its own bar from its last column, but those of
// the rows above and below from its first. In ASCII, no bar makes the one above it double.
void Edges::add_inner_bars(const Row& row) {
  for (auto& [border, edges] : inner_) {
    edges.up = edges.down = bar_at(row, border + row.format->at(border - 1).more_columns);
    if (row.next != nullptr && (utf8_ || edges.down == Stroke::None)) {
      add(edges.down, bar_at(*row.next, border));
    }
    if (rule_begins(row, border - 1) || rule_begins(row, border)) {
      add(edges.up, bar_at(*row.previous, border));
    }
  }
}

// A rule in the data reaches out only to a bar or to a rule of the layout.
void Edges::add_inner_rules(const Row& row, std::span<const Slot> slots) {
  for (size_t i = 0; i < slots.size(); ++i) {
    auto& [border, edges] = inner_[i];
    if (!edges.has_vertical() && !is_rule(row.format->key_at(border - 1)) &&
        !is_rule(row.format->key_at(border))) {
      continue;
    }
    edges.left = rule_at(row, border - 1, slots[i].cell);
    edges.right = rule_at(row, border, i + 1 < slots.size() ? slots[i + 1].cell : nullptr);
  }
}

void Edges::add_crossing_bars(const Row* row, Stroke Junction::* half) {
  if (row == nullptr) return;
  for (auto& [border, edges] : inner_) {
    if (profile_.bars_in_spans_meet_rules || row->format->key_at(border) != Key::SpanLeft) {
      edges.*half = bar_at(*row, border);
    }
  }
}

}  // namespace eqd::term::table
