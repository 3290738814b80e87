#include "tbl_stub/rows.h"

#include <algorithm>
#include <span>
#include <utility>

namespace eqd::tbl {
namespace {

constexpr size_t kFirstCapacity = 16;

bool is_all_rules(const LayoutLine& line, size_t columns) {
  return line.cells.size() == columns &&
         std::ranges::all_of(line.cells, [](const CellFormat& cell) { return is_rule(cell.key); });
}

// The format of a gap, through which the vertical lines of the row above go on.
const RowFormat& bars_only(Arena& arena, const RowFormat& format) {
  const std::span<CellFormat> cells = arena.make_array<CellFormat>(format.cells.size());
  for (size_t i = 0; i < cells.size(); ++i) {
    cells[i].bar_after = format.cells[i].bar_after;
    if (format.cells[i].key == Key::SpanLeft) cells[i].key = Key::SpanLeft;
  }
  return arena.make<RowFormat>(cells, format.bar_before, format.lined_cells);
}

RowFormat& one_wide_cell(Arena& arena, size_t columns) {
  const std::span<CellFormat> cells = arena.make_array<CellFormat>(columns);
  for (CellFormat& cell : cells.subspan(1)) cell.key = Key::SpanLeft;
  return arena.make<RowFormat>(cells);
}

}  // namespace

RowBuilder::RowBuilder(Context& context, Table& table, const LayoutReader& layout)
    : arena_(context.arena),
      table_(table),
      layout_(layout),
      whole_spans_(context.repairs(Repair::VerticalSpans)) {}

// The last layout line holds for all the rows that are left.
LayoutLine& RowBuilder::next_line() {
  if (line_ == nullptr) {
    line_ = layout_.first_line();
  } else if (std::exchange(line_is_used_, false) && line_->next != nullptr) {
    line_ = line_->next;
  }
  return *line_;
}

void RowBuilder::leave_section() {
  if (line_ == nullptr) line_ = layout_.first_line();
  while (line_->next != nullptr) line_ = line_->next;
  line_is_used_ = true;
}

Row& RowBuilder::add_row(const RowFormat& format) {
  Row& row = arena_.make<Row>();
  row.table = &table_;
  row.format = &format;
  row.previous = row_;
  (row_ == nullptr ? table_.first_row : row_->next) = &row;
  row_ = &row;
  row_capacity_ = 0;
  return row;
}

void RowBuilder::add_rule(Stroke rule) { add_row(next_line().format).rule = rule; }

void RowBuilder::begin_row() {
  // A layout line of nothing but rules takes no data.
  for (next_line(); line_->next != nullptr && is_all_rules(*line_, table_.columns);
       line_ = line_->next) {
    data_row_ = &add_row(line_->format);
  }
  row_above_ = std::exchange(data_row_, &add_row(line_->format));
  line_is_used_ = true;
}

size_t RowBuilder::next_column() const {
  size_t column = row_->cells.empty() ? 0 : row_->cells.back().last_column() + 1;
  while (line_->format.key_at(column) == Key::SpanLeft) ++column;
  return column;
}

// A short layout line grows by plain cells, as far as the table is wide.
Cell* RowBuilder::add_cell() {
  const size_t column = next_column();
  if (column >= table_.columns) return nullptr;
  if (column == line_->cells.size()) line_->add(arena_, Key::Left);
  return &append_cell(column);
}

Cell& RowBuilder::append_cell(size_t column) {
  std::span<Cell>& cells = row_->cells;
  if (cells.size() == row_capacity_) {
    row_capacity_ = std::min(table_.columns, std::max(kFirstCapacity, 2 * row_capacity_));
    Cell* grown = arena_.make_array<Cell>(row_capacity_).data();
    std::ranges::copy(cells, grown);
    cells = {grown, cells.size()};
  }
  cells = {cells.data(), cells.size() + 1};
  Cell& cell = cells.back();
  cell.format = &row_->format->cells[column];
  cell.column = static_cast<uint32_t>(column);
  while (row_->format->key_at(cell.last_column() + 1) == Key::SpanLeft) ++cell.more_columns;
  return cell;
}

void RowBuilder::span_up(Cell& cell) {
  if (!whole_spans_) {
    span_up_as_mandoc(cell);
    return;
  }
  table_.has_whole_spans = true;
  Cell* above = row_above_ != nullptr ? cell_at(*row_above_, cell.column) : nullptr;
  if (above == nullptr) return;
  Cell* top = above->is_spanned ? above->top_of_span : above;
  if (top->column == cell.column) {
    ++top->more_rows;
  } else if (const Cell* left = cell_at(*row_, top->column);
             left == nullptr || left->top_of_span != top) {
    return;  // a wide cell spans down as a whole or not at all
  }
  cell.is_spanned = true;
  cell.top_of_span = top;
}

// A rule ends the span, and any cell further right stands in for one that is missing.
void RowBuilder::span_up_as_mandoc(Cell& cell) {
  cell.is_spanned = true;
  if (row_->previous == nullptr) return;
  const std::span<Cell> cells = row_->previous->cells;
  const auto above = std::ranges::lower_bound(cells, cell.column, {}, &Cell::column);
  if (above == cells.end()) return;
  cell.top_of_span = above->is_spanned ? above->top_of_span : &*above;
  if (cell.top_of_span != nullptr) ++cell.top_of_span->more_rows;
}

// A ^ in the layout spans even where the data line ends before it.
void RowBuilder::end_row() {
  while (whole_spans_ && next_column() < line_->spanned_cells) {
    Cell& cell = append_cell(next_column());
    if (cell.format->key == Key::SpanUp) span_up(cell);
  }
}

void RowBuilder::add_gap() {
  if (line_ == nullptr) next_line();
  if (line_->bars_only == nullptr) line_->bars_only = &bars_only(arena_, line_->format);
  add_row(*line_->bars_only).is_aside = true;
}

Cell& RowBuilder::add_aside() {
  if (aside_format_ == nullptr || aside_format_->cells.size() != table_.columns) {
    aside_format_ = &one_wide_cell(arena_, table_.columns);
  }
  add_row(*aside_format_).is_aside = true;
  data_row_ = nullptr;
  Cell& cell = append_cell(0);
  cell.is_block = true;
  return cell;
}

}  // namespace eqd::tbl
