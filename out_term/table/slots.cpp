#include "out_term/table/slots.h"

#include <algorithm>

#include "out_term/table/numbers.h"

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

  LineRange set(const Slot& slot) {
    // The last key of a short layout line also holds for the columns after it.
    const auto& formats = row_.format->cells;
    const Key key = formats[std::min(slot.first, formats.size() - 1)].key;
    const size_t first_width = grid_.columns[slot.first].width;
    if (is_rule(key)) return setter_.set_rule(stroke_of(key), first_width);
    if (slot.cell == nullptr || key == Key::SpanLeft) return {};
    if (slot.cell->content != tbl::Content::Text) {
      return setter_.set_rule(stroke_of(slot.cell->content), first_width);
    }
    if (key == Key::SpanUp) return {};
    return slot.cell->tree != nullptr ? set_tree(slot, key) : set_text(slot, key);
  }

 private:
  size_t room_of(const Slot& slot) const {
    return grid_.columns[slot.last].right() - grid_.columns[slot.first].left;
  }

  // Alignment takes the spacing inside a span for the default, whatever it is.
  size_t nominal_room_of(const Slot& slot) const {
    size_t room = grid_.columns[slot.first].width;
    for (size_t i = slot.first + 1; i <= slot.last; ++i) {
      room += kDefaultSpacing + grid_.columns[i].width;
    }
    return room;
  }

  LineRange set_tree(const Slot& slot, Key key) {
    const size_t room = slot.cell->is_block ? room_of(slot) : setter_.context().limits.width;
    const LineRange lines = setter_.set_tree(*slot.cell, room);
    setter_.indent(lines, indent_for(key, less(room_of(slot), setter_.widest(lines))));
    return lines;
  }

  LineRange set_text(const Slot& slot, Key key) {
    const Cell& cell = *slot.cell;
    const Column& column = grid_.columns[slot.first];
    const size_t width = setter_.width_of(cell.text);
    const size_t spare = less(key == Key::Numeric ? column.width : nominal_room_of(slot), width);
    size_t indent = indent_for(key, spare);
    if (const auto point = alignment_point(setter_.terminal(), *row_.table, cell)) {
      indent = std::min(less(column.decimal_point, *point), spare);
    }
    return setter_.set_text(cell, {indent, less(spare, indent)}, width, room_of(slot));
  }

  const tbl::Row& row_;
  const Grid& grid_;
  CellSetter& setter_;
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
  const bool starts_with_span = row.format->key_at(0) == Key::SpanLeft;
  auto next_cell = row.cells.begin();
  slots.clear();
  for (size_t column = 0; column < end; column = slots.back().last + 1) {
    const bool has_cell = next_cell != row.cells.end() && (column > 0 || !starts_with_span);
    const Cell* cell = has_cell ? &*next_cell++ : nullptr;
    Slot& slot = slots.emplace_back(Slot{column, column, cell, {}});
    if (has_cell) slot.last += cell->more_columns;
    slot.lines = slot_setter.set(slot);
  }
}

}  // namespace eqd::term::table
