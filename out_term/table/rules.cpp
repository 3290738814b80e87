#include "out_term/table/rules.h"

#include <algorithm>

namespace eqd::term::table {
namespace {

using tbl::Key;

Stroke bar_after(const tbl::Row* row, size_t column) {
  if (row == nullptr) return Stroke::None;
  const Stroke bar = row->format->bar_after(column);
  if (row->format->key_at(column + 1) == Key::SpanLeft) return bar;
  return row->table->all_box ? std::max(bar, Stroke::Single) : bar;
}

bool is_spanned_as_in_mandoc(const tbl::Row& row, size_t column) {
  return row.format->key_at(column) == Key::SpanUp ||
         (column < row.cells.size() && row.cells[column].text == "\\^");
}

// ASCII shows a double bar as two.
void draw_gap(Canvas& canvas, size_t spacing, Junction junction) {
  if (spacing > 0) canvas.draw(junction);
  if (spacing <= 2) return;
  Junction second = horizontal(junction.right);
  if (!canvas.utf8() && std::max(junction.up, junction.down) == Stroke::Double) {
    second.up = Stroke::Single;
  }
  canvas.draw(second);
  canvas.draw(horizontal(junction.right), (spacing - 3) / 2);
}

}  // namespace

Stroke Rule::stroke_in(size_t column) const {
  if (above == nullptr || below == nullptr) return stroke;
  const bool interrupted =
      table.has_whole_spans ? tall_cells.covers(column) : is_spanned_as_in_mandoc(*below, column);
  return interrupted ? Stroke::None : stroke;
}

Stroke Rule::stroke_at_edge(size_t column) const {
  if (table.has_whole_spans || above == nullptr || below == nullptr) return stroke_in(column);
  return below->format->key_at(column) == Key::SpanUp ? Stroke::None : stroke;
}

void draw_rule(Canvas& canvas, const Grid& grid, const Rule& rule) {
  for (size_t i = 0; i < grid.columns.size(); ++i) {
    const Column& column = grid.columns[i];
    const Stroke stroke = rule.stroke_in(i);
    const size_t middle_of_gap = column.right() + column.spacing / 2;
    canvas.write(column.left, rule.tall_cells.text_at(i));
    canvas.draw_to(middle_of_gap, stroke);
    if (i + 1 == grid.columns.size() || canvas.column() > middle_of_gap) continue;
    draw_gap(canvas, column.spacing,
             {bar_after(rule.above, i), bar_after(rule.below, i), stroke, rule.stroke_in(i + 1)});
  }
}

}  // namespace eqd::term::table
