// A table is laid out whole, and then cut into bands, which are its strips.

#include <algorithm>
#include <vector>

#include "out_pdf/flow/flow.h"
#include "out_pdf/flow/table_bands.h"
#include "out_pdf/flow/table_columns.h"

namespace eqd::print {
namespace {

using model::Alignment;
using model::Cell;

// A cell's lines, from its own top.
struct SetCell {
  const Cell* cell;
  size_t row;
  size_t first_line;
  size_t line_count;
  double ascent = 0;  // of its first line
  double height = 0;
};

class TableSetter {
 public:
  TableSetter(Flow& flow, Studio& studio, LineSetter& lines, const model::Table& table,
              const Column& column)
      : flow_(flow),
        lines_(lines),
        table_(table),
        column_(column),
        columns_(fit_columns(table, column, studio, lines)),
        text_(studio.arena),
        cells_(studio.arena),
        bands_(studio, table, columns_, column.em()) {}

  void set() {
    for (size_t row = 0; row < table_.rows.size(); ++row) {
      for (const Cell& cell : table_.rows[row].cells) set_cell(cell, row);
    }
    measure_rows();
    for (const SetCell& cell : cells_) place(cell);
    const double spare = column_.width - columns_.width() * columns_.scale;
    const double indent = table_.is_centred && spare > 0 ? spare / 2 : std::min(spare, 0.0);
    bands_.cut(rows_, column_.x + indent, column_.galley);
  }

 private:
  void set_cell(const Cell& cell, size_t row) {
    Column inner{
        .galley = text_,
        .x = columns_.left_of(cell),
        .width = columns_.right_of(cell) - columns_.left_of(cell),
        .style = column_.style,
        .alignment = cell.alignment == Alignment::Numeric ? Alignment::Centre : cell.alignment,
        .is_cell = true};
    const double before = columns_.numbers[cell.column].whole;
    const double after = columns_.numbers[cell.column].fraction;
    const std::optional<double> own = width_before_point(cell, inner.style, lines_);
    if (own && before + after <= inner.width + 0.01) {
      const double indent = (inner.width - before - after) / 2 + before - *own;
      inner.x += indent;
      inner.width -= indent;
      inner.alignment = Alignment::Left;
    }
    const size_t first = text_.size();
    flow_.set(cell.body, inner);
    text_.set_space(first, 0);
    SetCell& result = cells_.push_back({&cell, row, first, text_.size() - first});
    for (const Strip& line : lines_of(result)) result.height += line.space + line.frame->height();
    if (result.line_count > 0) result.ascent = text_[first].frame->ascent;
  }

  std::span<const Strip> lines_of(const SetCell& cell) const {
    return text_.strips().subspan(cell.first_line, cell.line_count);
  }

  // The cells of a row share their first baseline. One that spans rows stretches the last.
  void measure_rows() {
    const size_t count = table_.rows.size();
    const double em = column_.em();
    rows_.assign(count + 1, {});
    std::vector<double> descents(count, (kLeading - kLineAscent) * em);
    std::vector<double> ascents(count, kLineAscent * em);
    for (const SetCell& each : cells_) {
      if (each.cell->rows > 1) continue;
      ascents[each.row] = std::max(ascents[each.row], each.ascent);
      descents[each.row] = std::max(descents[each.row], each.height - each.ascent);
    }
    const SetCell* next = cells_.begin();
    for (size_t row = 0; row < count; ++row) {
      const bool is_tall = ascents[row] + descents[row] > 1.2 * kLeading * em;
      const double above = padding(bands_.rule_above(row), is_tall);
      const double below = padding(bands_.rule_above(row + 1), is_tall);
      rows_[row].baseline = rows_[row].top + above + ascents[row];
      rows_[row + 1].top =
          std::max(rows_[row + 1].top, rows_[row].baseline + descents[row] + below);
      for (; next != cells_.end() && next->row == row; ++next) {
        TableRow& after = rows_[std::min(row + next->cell->rows, count)];
        after.top = std::max(after.top, rows_[row].top + above + next->height + below);
      }
    }
  }

  double padding(model::Rule rule, bool is_tall) const {
    if (rule == model::Rule::None) return (is_tall ? 0.18 : 0.04) * column_.em();
    return (rule == model::Rule::Double ? 0.32 : 0.22) * column_.em();
  }

  void place(const SetCell& each) {
    const TableRow& first = rows_[each.row];
    const TableRow& after = rows_[std::min(each.row + each.cell->rows, table_.rows.size())];
    double y = each.cell->rows > 1 ? (first.top + after.top - each.height) / 2
                                   : first.baseline - each.ascent;
    for (const Strip& line : lines_of(each)) {
      y += line.space;
      bands_.add_line(*line.frame, line.x, y);
      y += line.frame->height();
    }
  }

  Flow& flow_;
  LineSetter& lines_;
  const model::Table& table_;
  const Column& column_;
  TableColumns columns_;
  Galley text_;  // the lines of all the cells
  RecordBuffer<SetCell> cells_;
  std::vector<TableRow> rows_;  // and one for the end
  TableBands bands_;
};

}  // namespace

void Flow::set(const model::Table& table, const Column& column) {
  if (table.columns == 0 || table.rows.empty()) return;
  TableSetter(*this, studio_, lines_, table, column).set();
}

}  // namespace eqd::print
