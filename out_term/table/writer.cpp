#include "out_term/table/writer.h"

#include <algorithm>
#include <vector>

#include "out_term/table/borders.h"
#include "out_term/table/canvas.h"
#include "out_term/table/cell_setter.h"
#include "out_term/table/grid.h"
#include "out_term/table/rules.h"
#include "out_term/table/slots.h"
#include "out_term/term_tags.h"

namespace eqd::term {
namespace table {

using tbl::Row;

// Lasts from row to row, and keeps its buffers from table to table.
class Writer {
 public:
  explicit Writer(Composer& composer)
      : composer_(composer),
        canvas_(composer.setter(), composer.page().context.arena, composer.page().utf8),
        setter_(composer.page()),
        tall_cells_(setter_) {}

  void write(const Row& row, const Scope& scope) {
    setter_.begin_row(scope);
    if (row.table != table_) begin_table(row, scope.frame);
    if (row.is_rule()) {
      draw_rule_row(row);
    } else {
      draw_data_row(row);
    }
    if (row.next == nullptr) {
      end_table(row);
    } else if (has_rule_below(row)) {
      draw_frame_line(rule_between(&row, row.next));
      tall_cells_.next_line();
    }
    composer_.settings.fonts = setter_.fonts();
  }

 private:
  Rule rule_between(const Row* above, const Row* below, Stroke stroke = Stroke::Single) const {
    return {*table_, tall_cells_, above, below, stroke};
  }

  void end_line() {
    canvas_.end_line();
    tall_cells_.next_line();
  }

  // ASCII shows a double frame as two single ones, above and below.
  bool has_outer_frame() const { return table_->frame == Stroke::Double && !canvas_.utf8(); }
  Stroke frame_stroke() const { return canvas_.utf8() ? table_->frame : Stroke::Single; }

  void begin_table(const Row& first, const Frame& frame) {
    table_ = first.table;
    grid_ = measure_grid(*table_, frame, setter_);
    tall_cells_.begin_table(*table_, grid_);
    if (has_outer_frame()) draw_frame_line(rule_between(nullptr, nullptr));
    if (table_->frame != Stroke::None)
      draw_frame_line(rule_between(nullptr, &first, frame_stroke()));
  }

  // The bottom of a frame takes the place of a blank line that follows.
  void end_table(const Row& last) {
    if (table_->frame == Stroke::None) return;
    draw_frame_line(rule_between(&last, nullptr, frame_stroke()));
    if (has_outer_frame()) draw_frame_line(rule_between(nullptr, nullptr));
    if (composer_.page().profile.tables_bring_space)
      composer_.start_space(has_outer_frame() ? 2 : 1);
  }

  void draw_frame_line(const Rule& rule) {
    const Stroke side = frame_stroke();
    const Stroke up = rule.above != nullptr ? side : Stroke::None;
    const Stroke down = rule.below != nullptr || rule.above == nullptr ? side : Stroke::None;
    canvas_.move_to(grid_.left);
    canvas_.draw({.up = up, .down = down, .right = rule.stroke_at_edge(0)});
    draw_rule(canvas_, grid_, rule);
    canvas_.draw({.up = up, .down = down, .left = rule.stroke_at_edge(table_->columns - 1)});
    canvas_.end_line();
  }

  void draw_rule_row(const Row& row) {
    Junction left = left_edge(row);
    Junction right = right_edge(row);
    if (tall_cells_.covers(0)) left.right = Stroke::None;
    if (tall_cells_.covers(table_->columns - 1)) right.left = Stroke::None;
    canvas_.move_to(grid_.left);
    if (left.has_vertical() || table_->left_bar != Stroke::None) canvas_.draw(left);
    draw_rule(canvas_, grid_, rule_between(row.previous, row.next, row.rule));
    if (right.has_vertical() || table_->right_bar != Stroke::None) canvas_.draw(right);
    end_line();
  }

  void draw_data_row(const Row& row) {
    if (!tall_cells_.any_open()) setter_.forget_lines();
    fill_slots(row, grid_, setter_, slots_);
    const size_t height = tall_cells_.begin_row(slots_);
    find_borders(row);
    const Junction left = left_edge(row);
    const Junction right = right_edge(row);
    for (size_t line = 0; line < height; ++line) {
      if (left.has_vertical()) {
        canvas_.move_to(grid_.left);
        canvas_.draw(left);
        canvas_.draw_to(grid_.columns.front().left, left.right);
      }
      for (size_t i = 0; i < slots_.size(); ++i) draw_slot(slots_[i], borders_[i], line);
      if (right.has_vertical()) draw_right_edge(row, right);
      end_line();
    }
    if (!row.cells.empty()) composer_.start_space(0);
  }

  void find_borders(const Row& row) {
    borders_.clear();
    for (size_t i = 0; i < slots_.size(); ++i) {
      const tbl::Cell* next = i + 1 < slots_.size() ? slots_[i + 1].cell : nullptr;
      borders_.push_back(border_after(row, slots_[i], next, canvas_.utf8()));
    }
  }

  void draw_slot(const Slot& slot, Junction border, size_t line) {
    const Column& first = grid_.columns[slot.first];
    if (line < slot.lines.count) canvas_.write(first.left, setter_.line(slot.lines.first + line));
    canvas_.write(first.left, tall_cells_.text_at(slot.first));
    const bool is_last = slot.last + 1 == table_->columns;
    if (border.left == Stroke::None &&
        (is_last || (!border.has_vertical() && border.right == Stroke::None))) {
      return;
    }
    const size_t right = grid_.columns[slot.last].right();
    canvas_.move_to(right);
    canvas_.draw_to(right + first.spacing / 2, border.left);
    if (!is_last) draw_border(border, first.spacing);
  }

  void draw_border(Junction border, size_t spacing) {
    if (spacing > 0) canvas_.draw(border);
    const bool doubled = !canvas_.utf8() && std::max(border.up, border.down) == Stroke::Double;
    if (spacing <= 2 || (border.right == Stroke::None && !doubled)) return;
    Junction second = horizontal(border.right);
    if (doubled) second.up = Stroke::Single;
    canvas_.draw(second);
  }

  void draw_right_edge(const Row& row, Junction edge) {
    if (!ends_in_rule(row)) {
      const Column& last = grid_.columns.back();
      const size_t padding = composer_.page().profile.overflow_touches_frame ? 0 : 1;
      canvas_.draw_to(std::max(last.right() + last.spacing / 2, canvas_.column() + padding),
                      edge.left);
    }
    canvas_.draw(edge);
  }

  Composer& composer_;
  Canvas canvas_;
  CellSetter setter_;
  TallCells tall_cells_;
  const tbl::Table* table_ = nullptr;
  Grid grid_;
  std::vector<Slot> slots_;
  std::vector<Junction> borders_;  // after each slot
};

void WriterDeleter::operator()(Writer* writer) const { std::default_delete<Writer>()(writer); }

}  // namespace table

bool sticks_out_above(const tbl::Row& first) {
  const tbl::Table& table = *first.table;
  if (table.frame != tbl::Stroke::None || first.is_rule()) return false;
  const auto is_ruled = [](const tbl::CellFormat& cell) { return is_rule(cell.key); };
  const auto is_barred = [](const tbl::CellFormat& cell) {
    return cell.bar_after != tbl::Stroke::None;
  };
  return (table.has_opening_bar || std::ranges::any_of(first.format->cells, is_barred)) &&
         std::ranges::none_of(first.format->cells, is_ruled);
}

void describe_table_row(Scope& scope, const Node& node) {
  auto& writer = scope.page().table_writer;
  if (!writer) writer.reset(std::make_unique<table::Writer>(scope.composer).release());
  const size_t first = scope.composer.setter().lines() + 1;
  writer->write(*node.row, scope);
  if (const TermTags* terms = scope.page().terms;
      terms != nullptr && scope.page().tags != nullptr) {
    for (const TermTags::Mark& mark : terms->at(node)) {
      if (!mark.term.empty())
        scope.page().tags->push_back({mark.term, first, first, scope.composer.setter().lines()});
    }
  }
  scope.composer.shift_next_line(0);
  scope.frame.right = scope.settings().line_length;
}

}  // namespace eqd::term
