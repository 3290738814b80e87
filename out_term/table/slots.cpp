// Sets each cell of a row in its columns, and carries tall cells down through the rows below.

#include "out_term/table/parts.h"

namespace eqd::term::table {
namespace {

using tbl::Cell;
using tbl::Key;

size_t indent_for(Key key, size_t spare) {
  switch (key) {
    case Key::Alphabetic: return 1;
    case Key::Center:
    case Key::Numeric: return spare / 2;
    case Key::Right: return spare;
    default: return 0;
  }
}

class SlotSetter {
 public:
  SlotSetter(const tbl::Row& row, const TableGeometry& geometry, CellSetter& setter)
      : row_(row), geometry_(geometry), setter_(setter) {}

  bool drifts_left(const Cell* cell) const {
    return cell != nullptr && cell->format->key == Key::Alphabetic &&
           cell->content == tbl::CellContent::Text &&
           setter_.has_fault(&TerminalProfile::alphabetic_cells_drift);
  }

  LineRange set(const Slot& slot) {
    const LineRange lines = set_content(slot);
    if (lines.count > 0) {
      const StoredLine first = setter_.line(lines.first);
      reach_ = std::max(reach_, left_of(slot)) + first.indent + first.width;
      if (has_bar_after(slot.last)) ++reach_;
    }
    return lines;
  }

 private:
  LineRange set_content(const Slot& slot) {
    const Key key = key_of(slot);
    if (is_rule(key)) return set_rule(slot, stroke_of(key));
    if (slot.cell == nullptr || key == Key::SpanLeft) return set_nothing(slot);
    const Cell& cell = *slot.cell;
    if (cell.content != tbl::CellContent::Text) return set_rule(slot, stroke_of(cell.content));
    if (key == Key::SpanUp) return set_nothing(slot);
    if (cell.is_repeated) return setter_.set_repeated(cell, room_of(slot));
    if (cell.tree != nullptr) return set_tree(slot);
    const bool pads = terminal_profile(setter_.context().options).cells_align_by_blanks;
    return pads ? set_padded_text(slot) : set_aligned_lines(slot);
  }

  // For mandoc, the last key of a short layout line also holds for the columns after it.
  Key key_of(const Slot& slot) const {
    const size_t last = row_.format->cells.size() - 1;
    return row_.format->key_at(setter_.aligns_exactly() ? slot.first : std::min(slot.first, last));
  }

  size_t left_of(const Slot& slot) const {
    return nearest_column(geometry_.columns[slot.first].left);
  }
  size_t room_of(const Slot& slot) const {
    return nearest_column(geometry_.columns[slot.last].right() -
                          geometry_.columns[slot.first].left);
  }

  // mandoc aligns numbers in the first column of a span, and other text as if the
  // spacing inside the span were the default.
  size_t room_to_align_in(const Slot& slot, Key key) const {
    if (setter_.aligns_exactly()) return room_of(slot);
    Units room = geometry_.columns[slot.first].width;
    for (size_t i = slot.first + 1; i <= slot.last && key != Key::Numeric; ++i) {
      room += in_units(kDefaultSpacing) + geometry_.columns[i].width;
    }
    return nearest_column(room);
  }

  LineRange set_nothing(const Slot& slot) {
    due_ += geometry_.columns[slot.first].width;
    return {};
  }

  // The characters of a rule or of padding that are needed to reach `length`.
  size_t fill(Units length) {
    const size_t count = sub_sat((length + kUnitsPerColumn - 1) / kUnitsPerColumn, filled_);
    if (carries_) filled_ += count;
    return count;
  }

  LineRange set_rule(const Slot& slot, Stroke stroke) {
    if (setter_.aligns_exactly()) return setter_.set_rule(stroke, room_of(slot));
    const Units width = geometry_.columns[slot.first].width;
    due_ += width;
    return setter_.set_rule(stroke, fill(carries_ ? due_ : width));
  }

  LineRange set_tree(const Slot& slot) {
    const LineRange lines = setter_.set_tree(*slot.cell, room_of(slot));
    const size_t spare = sub_sat(room_of(slot), setter_.widest(lines));
    for (size_t i = 0; i < lines.count; ++i) {
      setter_.indent(lines.first + i, indent_for(setter_.key_of(*slot.cell), spare));
    }
    return lines;
  }

  LineRange set_padded_text(const Slot& slot) {
    const Cell& cell = *slot.cell;
    const Key key = setter_.key_of(cell);
    const size_t width = setter_.width_of(cell.text);
    const size_t spare = sub_sat(room_to_align_in(slot, key), width);
    size_t indent = indent_for(key, spare);
    if (const auto whole = setter_.width_before_point(cell)) {
      indent =
          std::min(sub_sat(geometry_.columns[slot.first].point / kUnitsPerColumn, *whole), spare);
    }
    const size_t lost = sub_sat(reach_, left_of(slot));
    return setter_.set_text(cell, {indent, sub_sat(spare, indent), lost}, width, room_of(slot));
  }

  // A line may pass the end of its room by half a character.
  LineRange set_aligned_lines(const Slot& slot) {
    const Cell& cell = *slot.cell;
    if (cell.text.data() == nullptr) return set_nothing(slot);  // a block without lines
    const Key key = setter_.key_of(cell);
    const Column& column = geometry_.columns[slot.first];
    const Units exact_room = geometry_.columns[slot.last].right() - column.left;
    const size_t room = nearest_column(exact_room + 1);
    const size_t width = setter_.width_of(cell.text);
    Blanks blanks{.lost = sub_sat(reach_, left_of(slot)),
                  .hang = &cell != &row_.cells.back() && drifts_left(&cell + 1) ? 1U : 0U};
    if (slot.drifts_left) return setter_.set_widening(cell, blanks, room, room + drift_of(slot));
    if (key == Key::Numeric) {
      const Units spare =
          sub_sat(setter_.aligns_exactly() ? exact_room : column.width, in_units(width));
      const auto whole = setter_.width_before_point(cell);
      blanks.left =
          fill(whole ? std::min(sub_sat(column.point, in_units(*whole)), spare) : spare / 2);
    }
    const LineRange lines = setter_.set_text(cell, blanks, width, room);
    if (key != Key::Center && key != Key::Right) return lines;
    for (size_t i = lines.first; i < lines.first + lines.count; ++i) {
      const Units spare = sub_sat(exact_room, in_units(setter_.line(i).width));
      setter_.indent(i, nearest_column(column.left + indent_for(key, spare)) - left_of(slot));
    }
    return lines;
  }

  // A bar or the frame stops a cell that drifts.
  size_t drift_of(const Slot& slot) const {
    const bool is_barred =
        slot.first == 0 ? std::max(row_.table->frame, row_.format->bar_before) != Stroke::None
                        : has_bar_after(slot.first - 1);
    return is_barred ? 1 : left_of(slot);
  }

  bool has_bar_after(size_t column) const {
    return row_.table->all_box || row_.format->bar_after(column) != Stroke::None;
  }

  const tbl::Row& row_;
  const TableGeometry& geometry_;
  CellSetter& setter_;
  size_t reach_ = 0;  // of the row's first line so far
  const bool carries_ = setter_.has_fault(&TerminalProfile::padding_carries_over);
  Units due_ = 0;      // the widths of the row's rules and absent cells so far
  size_t filled_ = 0;  // the characters of its rules and padding, if they carry over
};

// The columns up to the last that a layout line puts a rule in, or a bar after.
size_t lined_columns(const tbl::Row* row) {
  if (row == nullptr) return 0;
  const tbl::RowFormat& format = *row->format;
  return is_rule(format.cells.back().key) ? row->table->columns : format.lined_cells;
}

size_t visible_columns(const tbl::Row& row) {
  if (row.table->all_box) return row.table->columns;
  return std::max({row.filled_columns(), lined_columns(row.previous), lined_columns(&row),
                   lined_columns(row.next)});
}

}  // namespace

void fill_slots(const tbl::Row& row, const TableGeometry& geometry, CellSetter& setter,
                std::vector<Slot>& slots) {
  SlotSetter slot_setter(row, geometry, setter);
  const size_t end = visible_columns(row);
  // mandoc skips only the first of the spans that wrongly start a layout line.
  const size_t first_data = row.cells.empty() ? 0 : row.cells.front().column;
  const size_t skipped = setter.aligns_exactly() || row.table->has_whole_spans
                             ? first_data
                             : std::min<size_t>(first_data, 1);
  auto next_cell = row.cells.begin();
  slots.clear();
  for (size_t column = 0; column < end; column = slots.back().last + 1) {
    const bool has_cell = next_cell != row.cells.end() && column >= skipped;
    const Cell* cell = has_cell ? &*next_cell++ : nullptr;
    Slot& slot = slots.emplace_back(Slot{column, column, cell, {}});
    if (has_cell) slot.last += cell->more_columns;
    slot.drifts_left = slot_setter.drifts_left(cell);
    slot.lines = slot_setter.set(slot);
  }
}

bool has_rule_below(const tbl::Row& row) {
  if (!row.table->all_box || row.is_rule() || row.is_gap() || row.next == nullptr) return false;
  return !row.next->is_rule() || row.next->next != nullptr;
}

size_t TallCells::TallCell::first_line_of_text() const {
  const size_t spare = sub_sat(end - begin, lines.count);
  if (cell->format->at_top) return begin;
  return begin + (cell->format->at_bottom ? spare : spare / 2);
}

bool TallCells::is_tall(const Slot& slot) const {
  return !idle_ && slot.cell != nullptr && slot.cell->more_rows > 0 &&
         slot.cell->content == tbl::CellContent::Text && !is_rule(slot.cell->format->key);
}

size_t TallCells::height_of_other_cells(const std::vector<Slot>& slots) const {
  size_t height = 1;
  for (const Slot& slot : slots) {
    if (!is_tall(slot)) height = std::max(height, slot.lines.count);
  }
  return height;
}

void TallCells::begin_table(const tbl::Table& table, const TableGeometry& geometry) {
  idle_ = !table.has_whole_spans;
  line_ = last_end_ = next_row_ = 0;
  if (idle_) return;
  cells_.assign(1, {});
  by_column_.assign(table.columns, 0);
  heights_.clear();
  std::vector<Slot> slots;
  setter_.on_trial([&] {
    for (const tbl::Row* row = table.first_row; row != nullptr; row = row->next) {
      if (!row->is_rule()) {
        setter_.forget_lines();
        fill_slots(*row, geometry, setter_, slots);
        plan_row(slots);
      }
      if (row->is_rule() || has_rule_below(*row)) ++line_;
    }
  });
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
