// The cells' constraints give the least widths. The modifiers e and x and the option expand then
// stretch the result, and the columns are placed on the line.
#include <utility>

#include "out_term/table/parts.h"
#include "tbl_stub/widths.h"

namespace eqd::term::table {
namespace {

using tbl::Cell;
using tbl::Stroke;
using tbl::Table;

// What the layout says of a whole column. Only keys that have data count.
struct Modifiers {
  std::optional<uint16_t> spacing;
  bool equal_width = false;
  bool expands = false;
};

// For the columns up to the last that has data.
std::vector<Modifiers> gather_modifiers(const Table& table) {
  std::vector<Modifiers> columns;
  for (const tbl::Row* row = table.first_row; row != nullptr; row = row->next) {
    if (row->filled_columns() > columns.size()) columns.resize(row->filled_columns());
    for (const Cell& cell : row->cells) {
      Modifiers& column = columns[cell.column];
      column.equal_width |= cell.format->equal_width;
      column.expands |= cell.format->expands;
      if (!cell.format->unmeasured) column.spacing = std::max(column.spacing, cell.format->spacing);
    }
  }
  return columns;
}

// A text block that is given no width wraps at `share`.
void constrain(tbl::WidthSolver& solver, const Cell& cell, CellSetter& setter, size_t share) {
  const auto units = [](size_t characters) { return static_cast<double>(in_units(characters)); };
  const tbl::CellFormat& format = *cell.format;
  size_t width = is_rule(format.key) ? 1 : 0;
  if (!is_rule(format.key) && format.key != tbl::Key::SpanUp) {
    width = setter.measure(cell, format.minimum_width > 0 ? format.minimum_width : share);
  }
  if (format.minimum_width > 0) solver.require(cell.column, 1, units(format.minimum_width));
  if (const auto whole = cell.more_columns == 0 ? setter.width_before_point(cell) : std::nullopt) {
    solver.require_number(cell.column, units(*whole), units(width) - units(*whole));
  } else {
    solver.require(cell.column, cell.more_columns + 1, units(width));
  }
}

// The characters that the frame or the outer bars take.
struct OuterBars {
  explicit OuterBars(const Table& table)
      : left(std::max(table.frame, table.left_bar) == Stroke::None ? 0 : 1),
        right(std::max(table.frame, table.right_bar) == Stroke::None ? 0 : 1) {}

  size_t left;
  size_t right;
};

Units total_width(std::span<const Column> columns) {
  Units total = 0;
  for (const Column& column : columns) total += column.width + in_units(column.spacing);
  return total - in_units(columns.back().spacing);
}

class ColumnFitter {
 public:
  ColumnFitter(const Table& table, const Frame& frame, CellSetter& setter)
      : table_(table),
        frame_(frame),
        setter_(setter),
        profile_(terminal_profile(setter.context().options)),
        sides_(table),
        modifiers_(gather_modifiers(table)),
        columns_(setter.context().arena.make_array<Column>(table.columns)) {}

  TableGeometry fit() {
    solve_least_widths();
    const Units spare = spare_room();
    const Units taken = equalise();
    if (std::ranges::any_of(modifiers_, &Modifiers::expands)) {
      if (spare > taken) expand(spare - taken);
    } else if (table_.expands && setter_.context().repairs("table-expand")) {
      return place(frame_.left, spread());
    }
    return place(table_.centered ? centred_left() : frame_.left, profile_.table_edge_padding);
  }

 private:
  size_t spacing_after(size_t column) const {
    if (column + 1 == table_.columns) return kDefaultSpacing;
    if (column >= modifiers_.size()) return profile_.idle_columns_have_gaps ? kDefaultSpacing : 0;
    return modifiers_[column].spacing.value_or(kDefaultSpacing);
  }

  void solve_least_widths() {
    tbl::WidthSolver solver(table_.columns, {.width = kUnitsPerColumn}, profile_.table_grain);
    for (size_t i = 0; i < table_.columns; ++i) {
      columns_[i].spacing = spacing_after(i);
      solver.set_gap(i, static_cast<double>(in_units(columns_[i].spacing)));
    }
    const size_t share = (frame_.right + table_.columns / 2) / (table_.columns + 1);
    for (const tbl::Row* row = table_.first_row; row != nullptr; row = row->next) {
      for (const Cell& cell : row->cells) {
        if (!cell.format->unmeasured) constrain(solver, cell, setter_, share);
      }
    }
    const auto solved = std::move(solver).solve(
        profile_.overlapping_spans_add_up ? tbl::Sharing::LevelInTurn : tbl::Sharing::Level);
    for (size_t i = 0; i < table_.columns; ++i) {
      columns_[i].width = static_cast<Units>(solved[i].width);
      columns_[i].point = static_cast<Units>(solved[i].point());
    }
  }

  // What the line leaves to the x columns, if all spacing were the default.
  Units spare_room() const {
    Units room = in_units(frame_.room() + kDefaultSpacing);
    Units taken = in_units(sides_.left + sides_.right + kDefaultSpacing * modifiers_.size());
    for (size_t i = 0; i < modifiers_.size(); ++i) {
      if (!modifiers_[i].expands) taken += columns_[i].width;
    }
    return sub_sat(room, taken);
  }

  // The modifier e. Returns what it has added.
  Units equalise() {
    Units widest = 0;
    for (size_t i = 0; i < modifiers_.size(); ++i) {
      if (modifiers_[i].equal_width) widest = std::max(widest, columns_[i].width);
    }
    Units added = 0;
    for (size_t i = 0; i < modifiers_.size(); ++i) {
      if (modifiers_[i].equal_width) added += widest - std::exchange(columns_[i].width, widest);
    }
    return added;
  }

  // The modifier x. Each column is a whole number of units wide, and its edge goes to the nearest
  // grain: five columns in a room of 11 characters are 52 units each, so the third ends at 156
  // units, which is character 6. More than six columns lose no fraction of a unit.
  void expand(Units room) {
    const auto count =
        static_cast<size_t>(std::ranges::count(modifiers_, true, &Modifiers::expands));
    const size_t fineness = count <= 6 ? 1 : count;
    const size_t grain = profile_.table_grain * fineness;
    size_t exact_edge = 0;
    Units edge = 0;
    for (size_t i = 0; i < modifiers_.size(); ++i) {
      if (!modifiers_[i].expands) continue;
      exact_edge += room * fineness / count;
      const Units previous = edge;
      edge = (exact_edge + (grain - 1) / 2) / grain * profile_.table_grain;
      columns_[i].width = edge - previous;
    }
  }

  // The option expand: the gaps share what is left of the line, each by its own width. That beside
  // a side counts as one character. A table with no gap widens its last column. Returns the blanks
  // after the left side.
  size_t spread() {
    const std::span<Column> inner = columns_.first(columns_.size() - 1);
    size_t gaps = sides_.left + sides_.right;
    for (const Column& column : inner) gaps += column.spacing;
    const size_t taken = nearest_column(total_width(columns_)) +
                         sides_.left * (1 + profile_.table_edge_padding) + sides_.right * 2;
    size_t spare = sub_sat(frame_.room(), taken);
    const auto share_of = [&](size_t gap) {
      const size_t share = gap == 0 ? 0 : spare * gap / gaps;
      gaps -= gap;
      spare -= share;
      return share;
    };
    const size_t padding = profile_.table_edge_padding + share_of(sides_.left);
    for (Column& column : inner) column.spacing += share_of(column.spacing);
    columns_.back().spacing += 2 * share_of(sides_.right);  // the side is in its middle
    columns_.back().width += in_units(spare);
    return padding;
  }

  size_t centred_left() const {
    size_t width = nearest_column(total_width(columns_)) +
                   sides_.left * profile_.centred_left_edge +
                   sides_.right * profile_.centred_right_edge;
    if (frame_.left + width > frame_.right && width > 0) --width;
    const size_t both = frame_.left + frame_.right;
    return (sub_sat(both, width)) / 2;
  }

  // Text is placed by the sum of the widths, but a rule rounds each of them by itself.
  TableGeometry place(size_t left, size_t padding) {
    size_t ruled = left + sides_.left * (1 + padding);
    Units exact = in_units(ruled);
    for (Column& column : columns_) {
      column.left = exact;
      column.width = std::min(column.width, in_units(setter_.context().limits.width));
      column.crossing = ruled + nearest_column(column.width) + column.spacing / 2;
      exact += column.width + in_units(column.spacing);
      ruled += nearest_column(column.width) + column.spacing;
    }
    return {left, columns_, columns_.size() - modifiers_.size()};
  }

  const Table& table_;
  const Frame& frame_;
  CellSetter& setter_;
  const TerminalProfile& profile_;
  const OuterBars sides_;
  const std::vector<Modifiers> modifiers_;
  std::span<Column> columns_;
};

}  // namespace

TableGeometry measure_table(const Table& table, const Frame& frame, CellSetter& setter) {
  return ColumnFitter(table, frame, setter).fit();
}

}  // namespace eqd::term::table
