// A table of the model: its cells are set into a store of lines, and pasted into a grid.

#include <algorithm>
#include <cmath>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

#include "out_term/model/describer.h"
#include "out_term/table/parts.h"
#include "tbl_stub/widths.h"

namespace eqd::term {
namespace {

using table::Junction;
using table::Stroke;

using ColumnWidths = std::vector<tbl::WidthSolver::Column>;

constexpr size_t kColumnGap = 3;
constexpr size_t kEdge = 2;  // a bar of the frame, and a blank

Stroke stroke_of(model::Rule rule) {
  if (rule == model::Rule::None) return Stroke::None;
  return rule == model::Rule::Single ? Stroke::Single : Stroke::Double;
}

// Each column gets its least width, and what is left of the room goes to those that could use
// more, the most modest first.
ColumnWidths fit(ColumnWidths widths, const ColumnWidths& most, double room) {
  if (total_width(most) <= room) return most;
  const auto lack = [&](size_t i) { return std::max(0.0, most[i].width - widths[i].width); };
  std::vector<size_t> order(widths.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, lack);
  double spare = std::max(0.0, room - total_width(widths));
  auto waiting = static_cast<double>(order.size());
  for (const size_t i : order) {
    const double share = std::min(lack(i), std::floor(spare / waiting--));
    widths[i].width += share;
    spare -= share;
  }
  return widths;
}

// A cell whose lines are in the store.
struct StoredCell {
  const model::Cell* cell = nullptr;
  size_t last_row = 0;
  size_t next_line = 0;  // the first that is not yet pasted
  size_t end_line = 0;

  size_t last_column() const { return cell->column + cell->columns - 1; }
};

class TableSetter {
 public:
  TableSetter(ModelDescriber& around, const model::Table& table)
      : around_(around),
        table_(table),
        frame_(stroke_of(table.frame)),
        store_(arena()),
        setter_(around.page().context, store_),
        composer_(around.page(), setter_, around.settings().line_length),
        canvas_(around.composer.setter(), arena(), around.page().utf8),
        in_column_(table.columns) {}

  void set() {
    measure();
    for (size_t index = 0; index < table_.rows.size(); ++index) {
      const std::vector<StoredCell> above = in_column_;
      begin_row(index);
      const Stroke rule = stroke_of(table_.rows[index].rule_above);
      draw_rule(index == 0 ? std::max(rule, frame_) : rule, above, in_column_);
      do draw_line();
      while (std::ranges::any_of(in_column_, [&](const StoredCell& each) {
        return each.last_row == index && each.next_line < each.end_line;
      }));
    }
    const std::vector<StoredCell> nothing(table_.columns);
    draw_rule(std::max(stroke_of(table_.rule_below), frame_), in_column_, nothing);
  }

 private:
  Arena& arena() const { return around_.page().context.arena; }

  // Returns its lines, which the next cell may move.
  std::span<StoredLine> set_cell(const model::Cell& cell, size_t room) {
    const size_t first = store_.lines.size();
    composer_.settings.line_length = room;
    const Frame frame{0, room, Alignment::Left, cell.wraps ? Fill::Filled : Fill::AsTyped};
    ModelDescriber(composer_, frame, around_.paper()).describe(cell.body);
    return {store_.lines.begin() + first, store_.lines.size() - first};
  }

  double widest_line(const model::Cell& cell, size_t room) {
    store_.clear();
    size_t widest = 0;
    for (const StoredLine& line : set_cell(cell, room)) widest = std::max(widest, line.width);
    return static_cast<double>(widest);
  }

  static bool lines_up(const model::Cell& cell) {
    return cell.alignment == model::Alignment::Numeric && cell.columns == 1 && !cell.body.empty();
  }

  // The columns of a line before the point of its column. Other text has its middle there.
  size_t width_before_point(const model::Cell& cell, size_t line) {
    if (!cell.whole_part) return store_.lines[line].width / 2;
    LineStore store(arena());
    Setter setter(around_.page().context, store);
    Composer composer(around_.page(), setter, around_.frame.room());
    const Frame frame{.fill = Fill::AsTyped};
    ModelDescriber(composer, frame, around_.paper()).add_inlines(*cell.whole_part);
    composer.end_passage(frame, IfEmpty::Stays);
    return store.lines[0].width;
  }

  ColumnWidths solve_widths(size_t room, size_t edges) {
    tbl::WidthSolver least(table_.columns, {.width = 1, .gap = kColumnGap}, 1);
    tbl::WidthSolver most = least;
    for (const model::Row& row : table_.rows) {
      for (const model::Cell& cell : row.cells) {
        const double narrowest = widest_line(cell, cell.wraps ? 1 : room);
        least.require(cell.column, cell.columns, narrowest);
        most.require(cell.column, cell.columns, cell.wraps ? widest_line(cell, room) : narrowest);
        if (!lines_up(cell) || store_.lines.empty()) continue;
        const auto whole = static_cast<double>(width_before_point(cell, 0));
        const double fraction = static_cast<double>(store_.lines[0].width) - whole;
        least.require_number(cell.column, whole, fraction);
        most.require_number(cell.column, whole, fraction);
      }
    }
    store_.clear();
    return fit(std::move(least).solve(tbl::Sharing::Even),
               std::move(most).solve(tbl::Sharing::Even),
               static_cast<double>(sub_sat(room, edges)));
  }

  void measure() {
    const size_t room = around_.frame.room();
    const size_t edges = frame_ == Stroke::None ? 0 : 2 * kEdge;
    lefts_ = {edges / 2};
    for (const auto& column : solve_widths(room, edges)) {
      points_.push_back(static_cast<size_t>(column.point()));
      lefts_.push_back(lefts_.back() + static_cast<size_t>(column.width) + kColumnGap);
    }
    const size_t whole = lefts_.back() - kColumnGap + edges / 2;
    const size_t margin = table_.is_centred ? sub_sat(room, whole) / 2 : 0;
    for (size_t& left : lefts_) left += around_.frame.left + margin;
  }

  size_t right_of(size_t column) const { return lefts_[column + 1] - kColumnGap; }

  void begin_row(size_t index) {
    const auto goes_on = [&](const StoredCell& each) { return each.last_row >= index; };
    if (std::ranges::none_of(in_column_, goes_on)) store_.clear();
    for (const model::Cell& cell : table_.rows[index].cells) {
      const size_t room = right_of(cell.column + cell.columns - 1) - lefts_[cell.column];
      const size_t first = store_.lines.size();
      size_t next = first;
      for (StoredLine& line : set_cell(cell, room)) line.indent = indent_of(cell, next++, room);
      const StoredCell set{&cell, std::min<size_t>(index + cell.rows, table_.rows.size()) - 1};
      std::fill_n(&in_column_[cell.column], cell.columns, set);
      in_column_[cell.column].next_line = first;
      in_column_[cell.column].end_line = store_.lines.size();
    }
  }

  size_t indent_of(const model::Cell& cell, size_t line, size_t room) {
    const size_t spare = sub_sat(room, store_.lines[line].width);
    if (lines_up(cell)) {
      const size_t point = points_[cell.column];
      return std::min(spare, sub_sat(point, width_before_point(cell, line)));
    }
    if (cell.alignment == model::Alignment::Left) return 0;
    return cell.alignment == model::Alignment::Right ? spare : spare / 2;
  }

  // The bar on the right of a column.
  Stroke bar_after(const std::vector<StoredCell>& row, size_t column) const {
    const StoredCell& each = row[column];
    if (each.cell == nullptr || each.last_column() != column) return Stroke::None;
    return column + 1 == table_.columns ? frame_ : stroke_of(each.cell->rule_after);
  }

  void draw_at(size_t column, Junction junction) {
    if (!junction.has_vertical() && junction.left == Stroke::None && junction.right == Stroke::None)
      return;
    canvas_.move_to(column);
    canvas_.draw(junction);
  }

  void draw_line() {
    if (frame_ != Stroke::None) draw_at(lefts_[0] - kEdge, {frame_, frame_});
    for (size_t column = 0; column < table_.columns; ++column) {
      StoredCell& each = in_column_[column];
      if (each.next_line < each.end_line) {
        canvas_.write(lefts_[column], store_.lines[each.next_line++]);
      } else if (each.cell != nullptr && each.cell->rule_inside != model::Rule::None) {
        canvas_.move_to(lefts_[column]);
        canvas_.draw_to(right_of(column), stroke_of(each.cell->rule_inside));
      }
      const Stroke bar = bar_after(in_column_, column);
      draw_at(right_of(column) + 1, {bar, bar});
    }
    canvas_.end_line();
  }

  // It does not cross a cell that spans the two rows.
  void draw_rule(Stroke stroke, const std::vector<StoredCell>& above,
                 const std::vector<StoredCell>& below) {
    if (stroke == Stroke::None) return;
    const auto stroke_in = [&](size_t column) {
      const bool is_open = column == table_.columns || (above[column].cell != nullptr &&
                                                        above[column].cell == below[column].cell);
      return is_open ? Stroke::None : stroke;
    };
    const auto edge_of = [&](const std::vector<StoredCell>& row) {
      return row[0].cell == nullptr ? Stroke::None : frame_;
    };
    const bool is_framed = frame_ != Stroke::None;
    if (is_framed) {
      draw_at(lefts_[0] - kEdge, {edge_of(above), edge_of(below), Stroke::None, stroke_in(0)});
    }
    canvas_.move_to(lefts_[0] - (is_framed ? 1 : 0));
    for (size_t column = 0; column < table_.columns; ++column) {
      const bool has_border = is_framed || column + 1 < table_.columns;
      canvas_.draw_to(right_of(column) + (has_border ? 1 : 0), stroke_in(column));
      if (!has_border) break;
      canvas_.draw({bar_after(above, column), bar_after(below, column), stroke_in(column),
                    stroke_in(column + 1)});
    }
    canvas_.end_line();
  }

  ModelDescriber& around_;
  const model::Table& table_;
  const Stroke frame_;
  LineStore store_;
  Setter setter_;
  Composer composer_;
  table::Canvas canvas_;
  std::vector<size_t> lefts_;   // of each column, and of one past the last
  std::vector<size_t> points_;  // where a column's numbers line up, from its left
  std::vector<StoredCell>
      in_column_;  // of the current row; only a cell's first column has its lines
};

}  // namespace

void ModelDescriber::describe(const model::Table& table) {
  if (table.columns > 0) TableSetter(*this, table).set();
}

}  // namespace eqd::term
