#include "out_term/table/grid.h"

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "out_term/table/cell_setter.h"
#include "out_term/table/numbers.h"
#include "out_term/table/spans.h"

namespace eqd::term::table {
namespace {

using tbl::Cell;
using tbl::Key;
using tbl::Stroke;

// What the cells of one column ask for.
struct Wishes {
  std::optional<uint16_t> spacing;
  size_t number_width = 0;
  bool equal_width = false;
  bool expands = false;
};

// Where the `nth` of `count` expanding columns ends, counted in their common room. Each is a whole
// number of basic units wide, and an edge goes to the nearest column, or left from a half: five
// columns in a room of 11 are 52 units each, so the third ends at 156 units, in column 6.
// More than six columns lose no fraction of a unit.
size_t edge_of_expanding(size_t nth, size_t count, size_t room) {
  const size_t parts_of_column = count <= 6 ? kUnitsPerColumn : kUnitsPerColumn * count;
  const size_t width = room * parts_of_column / count;
  return (nth * width + parts_of_column / 2 - 1) / parts_of_column;
}

class Surveyor {
 public:
  Surveyor(const tbl::Table& table, const Frame& frame, CellSetter& setter)
      : table_(table),
        frame_(frame),
        setter_(setter),
        profile_(terminal_profile(setter.context().options)),
        columns_(setter.context().arena.make_array<Column>(table.columns)),
        wishes_(setter.context().arena.make_array<Wishes>(table.columns)) {}

  Grid survey() {
    for (const tbl::Row* row = table_.first_row; row != nullptr; row = row->next) {
      for (const Cell& cell : row->cells) add_cell(cell);
    }
    settle_spacing();
    if (!demands_.empty()) widen_for_spans(columns_, std::move(demands_));
    centre_numbers();
    expand(equalise());
    if (is_spread()) spread();
    return place();
  }

 private:
  void add_cell(const Cell& cell) {
    const tbl::CellFormat& format = *cell.format;
    Column& column = columns_[cell.column];
    Wishes& wishes = wishes_[cell.column];
    used_ = std::max(used_, cell.last_column() + 1);
    wishes.equal_width |= format.equal_width;
    wishes.expands |= format.expands;
    if (format.unmeasured) return;
    wishes.spacing = std::max(wishes.spacing, format.spacing);
    column.width = std::max<size_t>(column.width, format.minimum_width);
    if (cell.more_columns > 0) {
      demands_.push_back({cell.column, cell.last_column(), width_of(cell)});
    } else if (const auto point = alignment_point(setter_, table_, cell)) {
      add_number(cell, *point);
    } else {
      column.width = std::max(column.width, width_of(cell));
    }
  }

  void add_number(const Cell& cell, size_t point) {
    size_t& common_point = columns_[cell.column].decimal_point;
    size_t& width = wishes_[cell.column].number_width;
    if (point > common_point) width += point - std::exchange(common_point, point);
    width = std::max(width, common_point - point + width_of(cell));
  }

  size_t width_of(const Cell& cell) {
    if (is_rule(cell.format->key)) return 1;
    if (cell.format->key == Key::SpanUp) return 0;
    const size_t share = (frame_.right + table_.columns / 2) / (table_.columns + 1);
    return setter_.measure(cell,
                           cell.format->minimum_width > 0 ? cell.format->minimum_width : share);
  }

  void settle_spacing() {
    for (size_t i = 0; i < table_.columns; ++i) {
      columns_[i].width = std::max({columns_[i].width, wishes_[i].number_width, size_t{1}});
      columns_[i].spacing = wishes_[i].spacing.value_or(kDefaultSpacing);
    }
    columns_.back().spacing = kDefaultSpacing;
  }

  void centre_numbers() {
    for (size_t i = 0; i < used_; ++i) {
      Column& column = columns_[i];
      column.decimal_point += (column.width - wishes_[i].number_width) / 2;
    }
  }

  // Returns the room that the columns now take, but for what the expanding ones had before.
  size_t equalise() {
    size_t widest = 0;
    for (size_t i = 0; i < used_; ++i) {
      if (wishes_[i].equal_width) widest = std::max(widest, columns_[i].width);
    }
    size_t taken = 0;
    for (size_t i = 0; i < used_; ++i) {
      const size_t before = columns_[i].width;
      if (wishes_[i].equal_width) columns_[i].width = widest;
      taken += columns_[i].width - (wishes_[i].expands ? before : 0);
    }
    return taken;
  }

  void expand(size_t taken) {
    const auto count = static_cast<size_t>(std::ranges::count(wishes_, true, &Wishes::expands));
    if (count == 0) return;
    taken += frame_.left + kDefaultSpacing * (used_ - 1) + border_width();
    if (frame_.right <= taken) return;
    size_t given = 0;
    for (size_t i = 0, nth = 0; i < used_; ++i) {
      if (!wishes_[i].expands) continue;
      const size_t share = std::max(given, edge_of_expanding(++nth, count, frame_.right - taken));
      columns_[i].width = share - std::exchange(given, share);
    }
  }

  bool is_spread() const {
    return table_.expands && std::ranges::none_of(wishes_, &Wishes::expands) &&
           setter_.context().repairs(Repair::TableExpand);
  }

  // The option `expand`: the gaps share what is left of the line, each by its own width. That
  // beside an edge counts as one column. A table with no gap widens its last column.
  void spread() {
    const std::span<Column> inner = columns_.first(columns_.size() - 1);
    size_t gaps = border_width();
    size_t end = frame_.left + columns_.back().width;
    end += (has_left_edge() ? 1 + left_padding_ : 0) + (has_right_edge() ? 2 : 0);
    for (const Column& column : inner) {
      gaps += column.spacing;
      end += column.width + column.spacing;
    }
    size_t spare = frame_.right - std::min(frame_.right, end);
    const auto share_of = [&](size_t gap) {
      const size_t share = gap == 0 ? 0 : spare * gap / gaps;
      gaps -= gap;
      spare -= share;
      return share;
    };
    if (has_left_edge()) left_padding_ += share_of(1);
    for (Column& column : inner) column.spacing += share_of(column.spacing);
    if (has_right_edge()) columns_.back().spacing += 2 * share_of(1);  // the edge is in its middle
    columns_.back().width += spare;
  }

  bool has_left_edge() const {
    return table_.frame != Stroke::None || table_.left_bar != Stroke::None;
  }
  bool has_right_edge() const {
    return table_.frame != Stroke::None || table_.right_bar != Stroke::None;
  }
  size_t border_width() const { return (has_left_edge() ? 1U : 0U) + (has_right_edge() ? 1U : 0U); }

  size_t centred_left() const {
    if (is_spread()) return frame_.left;
    size_t width = (has_left_edge() ? profile_.centred_left_edge : 0) +
                   (has_right_edge() ? profile_.centred_right_edge : 0);
    for (const Column& column : columns_) width += column.width + column.spacing;
    width -= columns_.back().spacing;
    if (frame_.left + width > frame_.right && width > 0) --width;
    const size_t both = frame_.left + frame_.right;
    return (both - std::min(both, width)) / 2;
  }

  Grid place() {
    const Grid grid{table_.centered ? centred_left() : frame_.left, columns_};
    size_t left = grid.left + (has_left_edge() ? 1 + left_padding_ : 0);
    for (Column& column : columns_) {
      column.left = left;
      column.width = std::min(column.width, setter_.context().limits.width);
      left += column.width + column.spacing;
    }
    return grid;
  }

  const tbl::Table& table_;
  const Frame& frame_;
  CellSetter& setter_;
  const TerminalProfile& profile_;
  std::span<Column> columns_;
  std::span<Wishes> wishes_;
  std::vector<SpanDemand> demands_;
  size_t left_padding_ = profile_.table_edge_padding;
  size_t used_ = 0;  // columns up to the last that has data
};

}  // namespace

Grid measure_grid(const tbl::Table& table, const Frame& frame, CellSetter& setter) {
  return Surveyor(table, frame, setter).survey();
}

}  // namespace eqd::term::table
