// Draws a table line by line: the text of its cells, and the frame, bars and rules between them.
#include <memory>

#include "out_term/page.h"
#include "out_term/table/parts.h"

namespace eqd::term {
namespace table {

// A line across the whole table.
struct RuleLine {
  const tbl::Row* above = nullptr;  // the rows whose bars meet it
  const tbl::Row* below = nullptr;
  Stroke stroke = Stroke::Single;
  const tbl::Row* row = nullptr;  // null for the frame, and for the rules of allbox
};

namespace {

using tbl::Cell;
using tbl::Key;
using tbl::Row;

// The faults of a profile add no more blanks than this to a line, so that output stays linear.
constexpr size_t kMostBlanks = 80;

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
bool is_parted(const RuleLine& rule, size_t column, const TallCells& tall_cells, bool at_side) {
  if (rule.above == nullptr || rule.below == nullptr) return false;
  const Row& below = *rule.below;
  if (below.table->has_whole_spans) return tall_cells.covers(column);
  if (at_side && rule.row != nullptr) return false;
  return below.format->key_at(column) == Key::SpanUp ||
         (!at_side && column < below.cells.size() && below.cells[column].text == "\\^");
}

}  // namespace

// The edges of the grid that touch one line of a table. The frame, bars and rules each add their
// own, and the strongest stroke stands. An edge is kept as its two halves, one at each end, because
// a bar stops in the middle of the line above its row.
class Edges {
 public:
  Edges(const TerminalProfile& profile, bool utf8) : profile_(profile), utf8_(utf8) {}

  void trace_row(const Row& row, std::span<const Slot> slots) {
    add_sides(*row.table, row.table->frame, row.table->frame);
    add_bars_of_sides(row);
    add_rules_of_sides(row);
    inner_.clear();
    for (const Slot& slot : slots) inner_.push_back({slot.first + 1});
    add_inner_bars(row);
    add_inner_rules(row, slots);
  }

  // Here each column is a slot.
  void trace_rule(const tbl::Table& table, const RuleLine& rule, const TallCells& tall_cells) {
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

  Junction left_side() const { return sides_[0].edges; }
  Junction right_side() const { return sides_[1].edges; }
  Junction after(size_t slot) const { return inner_[slot].edges; }

 private:
  // Border 0 is on the left of the first column, and border 1 on its right.
  struct Vertex {
    size_t border = 0;
    Junction edges{};
  };

  void add_sides(const tbl::Table& table, Stroke up, Stroke down) {
    sides_[0] = {0, {up, down}};
    sides_[1] = {table.columns, {up, down}};
  }

  // A bar reaches up into the line above its row, and down into a rule that begins below it.
  void add_bars_of_sides(const Row& row) {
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

  void add_rules_of_sides(const Row& row) {
    const size_t last = row.table->columns - 1;
    const bool has_last = !row.cells.empty() && row.cells.back().column == last;
    sides_[0].edges.right = rule_at(row, 0, row.cells.empty() ? nullptr : &row.cells.front());
    sides_[1].edges.left = rule_at(row, last, has_last ? &row.cells.back() : nullptr);
  }

  // The same holds between the cells. A wide cell has its own bar from its last column, but those
  // of the rows above and below from its first. In ASCII, no bar makes the one above it double.
  void add_inner_bars(const Row& row) {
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
  void add_inner_rules(const Row& row, std::span<const Slot> slots) {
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

  void add_crossing_bars(const Row* row, Stroke Junction::* half) {
    if (row == nullptr) return;
    for (auto& [border, edges] : inner_) {
      if (profile_.bars_in_spans_meet_rules || row->format->key_at(border) != Key::SpanLeft) {
        edges.*half = bar_at(*row, border);
      }
    }
  }

  const TerminalProfile& profile_;
  bool utf8_;
  Vertex sides_[2];
  std::vector<Vertex> inner_;  // after each slot
};

// Lasts from row to row, and keeps its buffers from table to table.
class Writer {
 public:
  explicit Writer(Composer& composer)
      : composer_(composer),
        canvas_(composer.setter(), composer.page().context.arena, composer.page().utf8),
        setter_(composer.page()),
        tall_cells_(setter_),
        edges_(composer.page().profile, composer.page().utf8) {}

  void write(const Row& row, const BlockScope& scope) {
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
    geometry_ = measure_table(*table_, frame, setter_);
    tall_cells_.begin_table(*table_, geometry_);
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

  void draw_rule(const RuleLine& rule) {
    edges_.trace_rule(*table_, rule, tall_cells_);
    canvas_.move_to(geometry_.left + side_shift_);
    if (edges_.left_side().has_vertical() || table_->left_bar != Stroke::None) {
      canvas_.draw(edges_.left_side());
      canvas_.draw(horizontal(edges_.left_side().right), profile().table_edge_padding);
    }
    for (size_t i = 0; i < table_->columns; ++i) {
      const Column& column = geometry_.columns[i];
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
    fill_slots(row, geometry_, setter_, slots_);
    const size_t height = tall_cells_.begin_row(slots_);
    edges_.trace_row(row, slots_);
    const bool pads_idle_columns =
        !profile().idle_columns_have_gaps && geometry_.idle_columns > 1 &&
        geometry_.idle_columns <= kMostBlanks && row.format->cells.size() + 1 < table_->columns;
    for (size_t line = 0; line < height; ++line) {
      if (edges_.left_side().has_vertical()) {
        canvas_.move_to(geometry_.left + side_shift_);
        canvas_.draw(edges_.left_side());
        canvas_.draw_to(nearest_column(geometry_.columns.front().left), edges_.left_side().right);
      }
      for (size_t i = 0; i < slots_.size(); ++i) draw_slot(slots_[i], edges_.after(i), line);
      if (pads_idle_columns) canvas_.move_to(nearest_column(geometry_.columns.back().left));
      if (edges_.right_side().has_vertical()) draw_right_side(row);
      canvas_.end_line();
      tall_cells_.next_line();
      if (!slots_.empty() && slots_[0].drifts_left && side_shift_ < kMostBlanks) ++side_shift_;
    }
    if (!row.cells.empty()) composer_.start_space(0);
  }

  // The gap after a wide cell is as large as that after its first column.
  void draw_slot(const Slot& slot, Junction junction, size_t line) {
    const Column& first = geometry_.columns[slot.first];
    size_t left = nearest_column(first.left);
    if (slot.drifts_left) left -= std::min(left, line);
    if (line < slot.lines.count) canvas_.write(left, setter_.line(slot.lines.first + line));
    canvas_.write(left, tall_cells_.text_at(slot.first));
    const bool is_last = slot.last + 1 == table_->columns;
    if (junction.left == Stroke::None &&
        (is_last || (!junction.has_vertical() && junction.right == Stroke::None))) {
      return;
    }
    const Units right = geometry_.columns[slot.last].right();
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
      const Column& last = geometry_.columns.back();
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
  TableGeometry geometry_;
  std::vector<Slot> slots_;
  size_t side_shift_ = 0;  // by a cell in the first column that drifts, until the next row
};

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

void describe_table_row(BlockScope& scope, const Node& node) {
  auto& writer = scope.page().table_writer;
  if (!writer) writer = std::make_shared<table::Writer>(scope.composer);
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
