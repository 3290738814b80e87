#include "out_term/table/tall_cells.h"

#include <algorithm>

namespace eqd::term::table {

bool has_rule_below(const tbl::Row& row) {
  if (!row.table->all_box || row.is_rule() || row.is_gap() || row.next == nullptr) return false;
  return !row.next->is_rule() || row.next->next != nullptr;
}

size_t TallCells::TallCell::first_line_of_text() const {
  const size_t spare = end - begin - std::min(end - begin, lines.count);
  if (cell->format->at_top) return begin;
  return begin + (cell->format->at_bottom ? spare : spare / 2);
}

bool TallCells::is_tall(const Slot& slot) const {
  return !idle_ && slot.cell != nullptr && slot.cell->more_rows > 0 &&
         slot.cell->content == tbl::Content::Text && !is_rule(slot.cell->format->key);
}

size_t TallCells::height_of_other_cells(const std::vector<Slot>& slots) const {
  size_t height = 1;
  for (const Slot& slot : slots) {
    if (!is_tall(slot)) height = std::max(height, slot.lines.count);
  }
  return height;
}

void TallCells::begin_table(const tbl::Table& table, const Grid& grid) {
  idle_ = !table.has_whole_spans;
  line_ = last_end_ = next_row_ = 0;
  if (idle_) return;
  cells_.assign(1, {});
  by_column_.assign(table.columns, 0);
  heights_.clear();
  const CellSetter::Trial trial(setter_);
  std::vector<Slot> slots;
  for (const tbl::Row* row = table.first_row; row != nullptr; row = row->next) {
    if (!row->is_rule()) {
      setter_.forget_lines();
      fill_slots(*row, grid, setter_, slots);
      plan_row(slots);
    }
    if (row->is_rule() || has_rule_below(*row)) ++line_;
  }
  by_column_.assign(table.columns, 0);
  line_ = 0;
  next_cell_ = 1;
}

// The last row of a span grows until the text fits.
void TallCells::plan_row(const std::vector<Slot>& slots) {
  size_t end = line_ + height_of_other_cells(slots);
  std::vector<TallCell*> ending;
  for (const Slot& slot : slots) {
    if (!is_tall(slot)) continue;
    by_column_[slot.first] = cells_.size();
    cells_.push_back({slot.cell, line_, line_, slot.cell->more_rows, slot.lines});
  }
  for (const Slot& slot : slots) {
    TallCell& tall = cells_[by_column_[slot.first]];
    const bool continues =
        slot.cell != nullptr && slot.cell->is_spanned && slot.cell->top_of_span == tall.cell;
    if (!continues || --tall.rows_left > 0) continue;
    end = std::max(end, tall.begin + tall.lines.count);
    ending.push_back(&tall);
  }
  for (TallCell* tall : ending) tall->end = end;
  heights_.push_back(end - line_);
  line_ = end;
}

size_t TallCells::begin_row(std::vector<Slot>& slots) {
  if (idle_) return height_of_other_cells(slots);
  const size_t height = std::max(heights_[next_row_++], height_of_other_cells(slots));
  for (Slot& slot : slots) {
    if (!is_tall(slot)) continue;
    TallCell& tall = cells_[next_cell_];
    tall.lines = std::exchange(slot.lines, {});
    for (size_t column = slot.first; column <= slot.last; ++column) by_column_[column] = next_cell_;
    last_end_ = std::max(last_end_, tall.end);
    ++next_cell_;
  }
  return height;
}

StoredLine TallCells::text_at(size_t column) const {
  if (!covers(column) || of(column).cell->column != column) return {};
  const TallCell& tall = of(column);
  const size_t first = tall.first_line_of_text();
  if (line_ < first || line_ - first >= tall.lines.count) return {};
  return setter_.line(tall.lines.first + line_ - first);
}

}  // namespace eqd::term::table
