#include "out_term/table/writer.h"

#include <algorithm>
#include <vector>

#include "out_term/table/canvas.h"
#include "out_term/table/cell_setter.h"
#include "out_term/table/edges.h"
#include "out_term/table/grid.h"
#include "out_term/table/slots.h"
#include "out_term/term_tags.h"

namespace eqd::term {
namespace table {

using tbl::Row;

// The faults of a profile add no more blanks than this to a line, so that output stays linear.
constexpr size_t kMostBlanks = 80;

// Lasts from row to row, and keeps its buffers from table to table.
class Writer {
 public:
  explicit Writer(Composer& composer)
      : composer_(composer),
        canvas_(composer.setter(), composer.page().context.arena, composer.page().utf8),
        setter_(composer.page()),
        tall_cells_(setter_),
        edges_(composer.page().profile, composer.page().utf8) {}

  void write(const Row& row, const Scope& scope) {
    setter_.begin_row(row, scope);
    if (row.table != table_) begin_table(row, scope.frame);
    side_shift_ = 0;
    if (row.is_rule()) {
      draw_rule({row.previous, row.next, row.rule, &row});
      tall_cells_.next_line();
    } else {
      draw_row(row);
    }
    if (row.next == nullptr) {
      end_table(row);
    } else if (has_rule_below(row)) {
      draw_rule({&row, row.next});
      tall_cells_.next_line();
    }
    composer_.settings.fonts = setter_.fonts();
  }

 private:
  const TerminalProfile& profile() const { return composer_.page().profile; }

  // ASCII shows a double frame as two single ones, above and below.
  bool has_outer_frame() const { return table_->frame == Stroke::Double && !canvas_.utf8(); }
  Stroke frame_stroke() const { return canvas_.utf8() ? table_->frame : Stroke::Single; }

  void begin_table(const Row& first, const Frame& frame) {
    table_ = first.table;
    side_shift_ = 0;
    grid_ = measure_grid(*table_, frame, setter_);
    tall_cells_.begin_table(*table_, grid_);
    if (has_outer_frame()) draw_rule({});
    if (table_->frame != Stroke::None) draw_rule({nullptr, &first, frame_stroke()});
  }

  // The bottom of a frame takes the place of a blank line that follows.
  void end_table(const Row& last) {
    if (table_->frame == Stroke::None) return;
    draw_rule({&last, nullptr, frame_stroke()});
    if (has_outer_frame()) draw_rule({});
    if (profile().tables_bring_space) composer_.start_space(has_outer_frame() ? 2 : 1);
  }

  void draw_rule(const Rule& rule) {
    edges_.trace_rule(*table_, rule, tall_cells_);
    canvas_.move_to(grid_.left + side_shift_);
    if (edges_.left_side().has_vertical() || table_->left_bar != Stroke::None) {
      canvas_.draw(edges_.left_side());
      canvas_.draw(horizontal(edges_.left_side().right), profile().table_edge_padding);
    }
    for (size_t i = 0; i < table_->columns; ++i) {
      const Column& column = grid_.columns[i];
      canvas_.write(nearest_column(column.left), tall_cells_.text_at(i));
      canvas_.draw_to(column.crossing + side_shift_, edges_.after(i).left);
      if (i + 1 < table_->columns && canvas_.column() == column.crossing + side_shift_) {
        draw_junction(edges_.after(i), column.spacing);
      }
    }
    if (edges_.right_side().has_vertical() || table_->right_bar != Stroke::None) {
      canvas_.draw(edges_.right_side());
    }
    canvas_.end_line();
  }

  void draw_row(const Row& row) {
    if (!tall_cells_.any_open()) setter_.forget_lines();
    fill_slots(row, grid_, setter_, slots_);
    const size_t height = tall_cells_.begin_row(slots_);
    edges_.trace_row(row, slots_);
    const bool pads_idle_columns = !profile().idle_columns_have_gaps && grid_.idle_columns > 1 &&
                                   grid_.idle_columns <= kMostBlanks &&
                                   row.format->cells.size() + 1 < table_->columns;
    for (size_t line = 0; line < height; ++line) {
      if (edges_.left_side().has_vertical()) {
        canvas_.move_to(grid_.left + side_shift_);
        canvas_.draw(edges_.left_side());
        canvas_.draw_to(nearest_column(grid_.columns.front().left), edges_.left_side().right);
      }
      for (size_t i = 0; i < slots_.size(); ++i) draw_slot(slots_[i], edges_.after(i), line);
      if (pads_idle_columns) canvas_.move_to(nearest_column(grid_.columns.back().left));
      if (edges_.right_side().has_vertical()) draw_right_side(row);
      canvas_.end_line();
      tall_cells_.next_line();
      if (!slots_.empty() && slots_[0].drifts_left && side_shift_ < kMostBlanks) ++side_shift_;
    }
    if (!row.cells.empty()) composer_.start_space(0);
  }

  // The gap after a wide cell is as large as that after its first column.
  void draw_slot(const Slot& slot, Junction junction, size_t line) {
    const Column& first = grid_.columns[slot.first];
    size_t left = nearest_column(first.left);
    if (slot.drifts_left) left -= std::min(left, line);
    if (line < slot.lines.count) canvas_.write(left, setter_.line(slot.lines.first + line));
    canvas_.write(left, tall_cells_.text_at(slot.first));
    const bool is_last = slot.last + 1 == table_->columns;
    if (junction.left == Stroke::None &&
        (is_last || (!junction.has_vertical() && junction.right == Stroke::None))) {
      return;
    }
    const Units right = grid_.columns[slot.last].right();
    canvas_.move_to(nearest_column(right));
    canvas_.draw_to(nearest_column(right + in_units(first.spacing) / 2), junction.left);
    if (!is_last) draw_junction(junction, first.spacing);
  }

  // ASCII shows a double bar as two, if the gap has room for them.
  void draw_junction(Junction junction, size_t spacing) {
    if (spacing > 0) canvas_.draw(junction);
    const bool doubled = !canvas_.utf8() && std::max(junction.up, junction.down) == Stroke::Double;
    if (spacing <= 2 || (junction.right == Stroke::None && !doubled)) return;
    Junction second = horizontal(junction.right);
    if (doubled) second.up = Stroke::Single;
    canvas_.draw(second);
  }

  // A rule of the layout in the last column has come up to the side already.
  void draw_right_side(const Row& row) {
    if (!is_rule(row.format->key_at(table_->columns - 1))) {
      const Column& last = grid_.columns.back();
      const size_t place = nearest_column(last.right() + in_units(last.spacing) / 2);
      const size_t padding = profile().overflow_touches_frame ? 0 : 1;
      canvas_.draw_to(std::max(place, canvas_.column() + padding), edges_.right_side().left);
    }
    canvas_.draw(edges_.right_side());
  }

  Composer& composer_;
  Canvas canvas_;
  CellSetter setter_;
  TallCells tall_cells_;
  Edges edges_;
  const tbl::Table* table_ = nullptr;
  Grid grid_;
  std::vector<Slot> slots_;
  size_t side_shift_ = 0;  // by a cell in the first column that drifts, until the next row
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
