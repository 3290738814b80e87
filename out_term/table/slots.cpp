#include "out_term/table/slots.h"

#include <algorithm>

namespace eqd::term::table {
namespace {

using tbl::Cell;
using tbl::Key;

size_t less(size_t from, size_t amount) { return from - std::min(from, amount); }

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
  SlotSetter(const tbl::Row& row, const Grid& grid, CellSetter& setter)
      : row_(row), grid_(grid), setter_(setter) {}

  bool drifts_left(const Cell* cell) const {
    return cell != nullptr && cell->format->key == Key::Alphabetic &&
           cell->content == tbl::Content::Text &&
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
    if (cell.content != tbl::Content::Text) return set_rule(slot, stroke_of(cell.content));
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

  size_t left_of(const Slot& slot) const { return nearest_column(grid_.columns[slot.first].left); }
  size_t room_of(const Slot& slot) const {
    return nearest_column(grid_.columns[slot.last].right() - grid_.columns[slot.first].left);
  }

  // mandoc aligns numbers in the first column of a span, and other text as if the
  // spacing inside the span were the default.
  size_t room_to_align_in(const Slot& slot, Key key) const {
    if (setter_.aligns_exactly()) return room_of(slot);
    Units room = grid_.columns[slot.first].width;
    for (size_t i = slot.first + 1; i <= slot.last && key != Key::Numeric; ++i) {
      room += in_units(kDefaultSpacing) + grid_.columns[i].width;
    }
    return nearest_column(room);
  }

  LineRange set_nothing(const Slot& slot) {
    due_ += grid_.columns[slot.first].width;
    return {};
  }

  // The characters of a rule or of padding that are needed to reach `length`.
  size_t fill(Units length) {
    const size_t count = less((length + in_units(1) - 1) / in_units(1), filled_);
    if (carries_) filled_ += count;
    return count;
  }

  LineRange set_rule(const Slot& slot, Stroke stroke) {
    if (setter_.aligns_exactly()) return setter_.set_rule(stroke, room_of(slot));
    const Units width = grid_.columns[slot.first].width;
    due_ += width;
    return setter_.set_rule(stroke, fill(carries_ ? due_ : width));
  }

  LineRange set_tree(const Slot& slot) {
    const LineRange lines = setter_.set_tree(*slot.cell, room_of(slot));
    const size_t spare = less(room_of(slot), setter_.widest(lines));
    for (size_t i = 0; i < lines.count; ++i) {
      setter_.indent(lines.first + i, indent_for(setter_.key_of(*slot.cell), spare));
    }
    return lines;
  }

  LineRange set_padded_text(const Slot& slot) {
    const Cell& cell = *slot.cell;
    const Key key = setter_.key_of(cell);
    const size_t width = setter_.width_of(cell.text);
    const size_t spare = less(room_to_align_in(slot, key), width);
    size_t indent = indent_for(key, spare);
    if (const auto whole = setter_.width_before_point(cell)) {
      indent = std::min(less(grid_.columns[slot.first].point / in_units(1), *whole), spare);
    }
    const size_t lost = less(reach_, left_of(slot));
    return setter_.set_text(cell, {indent, less(spare, indent), lost}, width, room_of(slot));
  }

  // A line may pass the end of its room by half a character.
  LineRange set_aligned_lines(const Slot& slot) {
    const Cell& cell = *slot.cell;
    if (cell.text.data() == nullptr) return set_nothing(slot);  // a block without lines
    const Key key = setter_.key_of(cell);
    const Column& column = grid_.columns[slot.first];
    const Units exact_room = grid_.columns[slot.last].right() - column.left;
    const size_t room = nearest_column(exact_room + 1);
    const size_t width = setter_.width_of(cell.text);
    Blanks blanks{.lost = less(reach_, left_of(slot)),
                  .hang = &cell != &row_.cells.back() && drifts_left(&cell + 1) ? 1U : 0U};
    if (slot.drifts_left) return setter_.set_widening(cell, blanks, room, room + drift_of(slot));
    if (key == Key::Numeric) {
      const Units spare =
          less(setter_.aligns_exactly() ? exact_room : column.width, in_units(width));
      const auto whole = setter_.width_before_point(cell);
      blanks.left = fill(whole ? std::min(less(column.point, in_units(*whole)), spare) : spare / 2);
    }
    const LineRange lines = setter_.set_text(cell, blanks, width, room);
    if (key != Key::Center && key != Key::Right) return lines;
    for (size_t i = lines.first; i < lines.first + lines.count; ++i) {
      const Units spare = less(exact_room, in_units(setter_.line(i).width));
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
  const Grid& grid_;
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

void fill_slots(const tbl::Row& row, const Grid& grid, CellSetter& setter,
                std::vector<Slot>& slots) {
  SlotSetter slot_setter(row, grid, setter);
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

}  // namespace eqd::term::table
