#include "out_term/table/slots.h"

#include <algorithm>

#include "out_term/table/numbers.h"

namespace eqd::term::table {
namespace {

using tbl::Cell;
using tbl::Key;

size_t less(size_t from, size_t amount) { return from - std::min(from, amount); }

// An escaped space is a character.
size_t trailing_blanks(std::string_view text) {
  const std::string_view kept = text.substr(0, text.find_last_not_of(' ') + 1);
  return less(text.size() - kept.size(), kept.ends_with('\\') ? 1 : 0);
}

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

  LineRange set(const Slot& slot) {
    const LineRange lines = set_content(slot);
    if (lines.count > 0) {
      const StoredLine first = setter_.line(lines.first);
      reach_ = std::max(reach_, grid_.columns[slot.first].left) + first.indent + first.width;
      if (row_.table->all_box || row_.format->bar_after(slot.last) != Stroke::None) ++reach_;
    }
    return lines;
  }

 private:
  LineRange set_content(const Slot& slot) {
    const Key key = key_of(slot);
    if (is_rule(key)) return set_rule(slot, stroke_of(key));
    if (slot.cell == nullptr || key == Key::SpanLeft) return {};
    const Cell& cell = *slot.cell;
    if (cell.content != tbl::Content::Text) return set_rule(slot, stroke_of(cell.content));
    if (key == Key::SpanUp) return {};
    if (cell.is_repeated) return setter_.set_repeated(cell, room_of(slot));
    return cell.tree != nullptr ? set_tree(slot) : set_text(slot);
  }

  // For mandoc, the last key of a short layout line also holds for the columns after it.
  Key key_of(const Slot& slot) const {
    const size_t last = row_.format->cells.size() - 1;
    return row_.format->key_at(setter_.aligns_exactly() ? slot.first : std::min(slot.first, last));
  }

  size_t room_of(const Slot& slot) const {
    return grid_.columns[slot.last].right() - grid_.columns[slot.first].left;
  }

  // mandoc aligns numbers in the first column of a span, and other text as if the
  // spacing inside the span were the default.
  size_t room_to_align_in(const Slot& slot, Key key) const {
    if (setter_.aligns_exactly()) return room_of(slot);
    size_t room = grid_.columns[slot.first].width;
    for (size_t i = slot.first + 1; i <= slot.last && key != Key::Numeric; ++i) {
      room += kDefaultSpacing + grid_.columns[i].width;
    }
    return room;
  }

  LineRange set_rule(const Slot& slot, Stroke stroke) {
    return setter_.set_rule(
        stroke, setter_.aligns_exactly() ? room_of(slot) : grid_.columns[slot.first].width);
  }

  LineRange set_tree(const Slot& slot) {
    const LineRange lines = setter_.set_tree(*slot.cell, room_of(slot));
    const size_t spare = less(room_of(slot), setter_.widest(lines));
    setter_.indent(lines, indent_for(setter_.key_of(*slot.cell), spare));
    return lines;
  }

  LineRange set_text(const Slot& slot) {
    const Cell& cell = *slot.cell;
    const Key key = setter_.key_of(cell);
    const size_t width = setter_.width_of(cell.text);
    const size_t spare = less(room_to_align_in(slot, key), width);
    size_t indent = indent_for(key, spare);
    if (key == Key::Center &&
        terminal_profile(setter_.context().options).centres_without_trailing_blanks) {
      indent = std::min(spare, indent_for(key, spare + trailing_blanks(cell.text)));
    }
    if (const auto point = alignment_point(setter_, *row_.table, cell)) {
      indent = std::min(less(grid_.columns[slot.first].decimal_point, *point), spare);
    }
    const size_t lost = less(reach_, grid_.columns[slot.first].left);
    return setter_.set_text(cell, {indent, less(spare, indent), lost}, width, room_of(slot));
  }

  const tbl::Row& row_;
  const Grid& grid_;
  CellSetter& setter_;
  size_t reach_ = 0;  // of the row's first line so far
};

// The columns up to the last that a layout line puts a rule in, or a bar after.
size_t lined_columns(const tbl::Row* row) {
  if (row == nullptr) return 0;
  const tbl::RowFormat& format = *row->format;
  return is_rule(format.cells.back().key) ? row->table->columns : format.lined_cells;
}

size_t visible_columns(const tbl::Row& row) {
  if (row.table->all_box) return row.table->columns;
  const size_t with_data = row.cells.empty() ? 0 : row.cells.back().last_column() + 1;
  return std::max(
      {with_data, lined_columns(row.previous), lined_columns(&row), lined_columns(row.next)});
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
    slot.lines = slot_setter.set(slot);
  }
}

}  // namespace eqd::term::table
