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

Stroke stroke_over(const Rule& rule, size_t column) {
  return is_interrupted(rule, column) ? Stroke::None : rule.stroke;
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

bool is_interrupted(const Rule& rule, size_t column) {
  if (rule.above == nullptr || rule.below == nullptr) return false;
  if (rule.below->format->key_at(column) == Key::SpanUp) return true;
  const auto& cells = rule.below->cells;
  return column < cells.size() && cells[column].text == "\\^";
}

void draw_rule(Canvas& canvas, const Grid& grid, const Rule& rule) {
  for (size_t i = 0; i < grid.columns.size(); ++i) {
    const Column& column = grid.columns[i];
    const Stroke stroke = stroke_over(rule, i);
    canvas.draw(horizontal(stroke), column.width + column.spacing / 2);
    if (i + 1 == grid.columns.size()) break;
    draw_gap(
        canvas, column.spacing,
        {bar_after(rule.above, i), bar_after(rule.below, i), stroke, stroke_over(rule, i + 1)});
  }
}

}  // namespace eqd::term::table
