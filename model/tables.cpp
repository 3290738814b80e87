#include "model/tables.h"

#include <algorithm>
#include <cstddef>
#include <span>
#include <utility>

#include "model/storage.h"
#include "tbl_stub/table.h"

namespace eqd::model {
namespace {

// More absent cells than this become one, so that short rows in a wide table cost nothing.
constexpr uint32_t kMostFillers = 32;

Rule rule_of(tbl::Stroke stroke) {
  if (stroke == tbl::Stroke::None) return Rule::None;
  return stroke == tbl::Stroke::Single ? Rule::Single : Rule::Double;
}

Alignment alignment_of(tbl::Key key) {
  switch (key) {
    case tbl::Key::Center: return Alignment::Centre;
    case tbl::Key::Right: return Alignment::Right;
    case tbl::Key::Numeric: return Alignment::Numeric;
    default: return Alignment::Left;
  }
}

Rule rule_in(const tbl::Cell& cell) {
  const Rule typed = rule_of(tbl::stroke_of(cell.content));
  return typed != Rule::None || cell.format == nullptr ? typed
                                                       : rule_of(tbl::stroke_of(cell.format->key));
}

// The rule that a row is, if it holds nothing else.
Rule rule_across(const tbl::Row& row) {
  if (row.is_rule()) return rule_of(row.rule);
  // A layout line of rules alone takes no data.
  if (row.cells.empty() && !row.is_aside && row.format != nullptr)
    return rule_of(tbl::stroke_of(row.format->key_at(0)));
  const bool is_all_rules = row.cells.size() == row.table->columns &&
                            std::ranges::all_of(row.cells, [](const tbl::Cell& cell) {
                              return rule_in(cell) != Rule::None;
                            });
  return is_all_rules && !row.cells.empty() ? rule_in(row.cells[0]) : Rule::None;
}

class Grid {
 public:
  Grid(Context& context, EquationList equations, const tbl::Table& table,
       const CellDescriber& describe)
      : arena_(context.arena),
        table_(table),
        describe_(describe),
        builder_(context, Markup{}, equations),
        cells_(arena_),
        rows_(arena_),
        above_(arena_.make_array<Above>(table.columns)) {}

  void add(const tbl::Row& row) {
    if (const Rule rule = rule_across(row); rule != Rule::None) rule_ = rule;
    if (row.cells.empty() || rule_across(row) != Rule::None) return;
    uint32_t column = 0;
    for (const tbl::Cell& cell : row.cells) {
      if (cell.column < column || cell.column >= columns()) continue;
      fill(row, column, cell.column);
      column = static_cast<uint32_t>(std::min<size_t>(cell.last_column() + 1, columns()));
      if (!extend(cell, column - cell.column)) add_cell(row, cell, column - cell.column);
    }
    fill(row, column, columns());
    const Slice<Cell> cells = take(arena_, cells_);
    for (const Cell& cell : cells) above_[cell.column] = {&unfinished(cell), rows_.size()};
    const Rule boxed = table_.all_box && !rows_.empty() ? Rule::Single : Rule::None;
    rows_.push_back({cells, std::max(std::exchange(rule_, Rule::None), boxed)});
  }

  Table finish() {
    Table table{
        .rows = take(arena_, rows_),
        .columns = columns(),
        .frame = std::max(rule_of(table_.frame), table_.all_box ? Rule::Single : Rule::None),
        .rule_below = rule_,
        .is_centred = table_.centered};
    table.head_rows = count_head_rows(table);
    return table;
  }

 private:
  // The latest cell that starts in a column.
  struct Above {
    Cell* cell = nullptr;
    size_t row = 0;
  };

  uint32_t columns() const { return static_cast<uint32_t>(table_.columns); }

  Rule rule_after(const tbl::Row& row, uint32_t end) const {
    if (end == columns() && (table_.all_box || table_.frame != tbl::Stroke::None))
      return Rule::None;
    const Rule own = row.format == nullptr ? Rule::None : rule_of(row.format->bar_after(end - 1));
    return std::max(own, table_.all_box ? Rule::Single : Rule::None);
  }

  void fill(const tbl::Row& row, uint32_t from, uint32_t to) {
    const uint32_t step = to - from > kMostFillers ? to - from : 1;
    for (; from < to; from += step) {
      cells_.push_back(
          {.column = from, .columns = step, .rule_after = rule_after(row, from + step)});
    }
  }

  bool extend(const tbl::Cell& cell, uint32_t width) {
    const Above& above = above_[cell.column];
    if (!cell.is_spanned || above.cell == nullptr || above.cell->columns != width ||
        above.row + above.cell->rows != rows_.size()) {
      return false;
    }
    ++above.cell->rows;
    return true;
  }

  void add_cell(const tbl::Row& row, const tbl::Cell& cell, uint32_t width) {
    const tbl::CellFormat format = cell.format == nullptr ? tbl::CellFormat{} : *cell.format;
    Cell made{.column = cell.column,
              .columns = width,
              .alignment = alignment_of(format.key),
              .rule_after = rule_after(row, cell.column + width),
              .rule_inside = rule_in(cell),
              .wraps = cell.is_block};
    if (made.rule_inside == Rule::None && !cell.is_spanned) {
      builder_.start({});
      Fonts fonts{format.font, format.font};
      cell.tree != nullptr ? describe_(*cell.tree, format.font, builder_)
                           : builder_.word(Gap::None, cell.text, fonts);
      made.body = builder_.take_blocks();
      if (cell.point && width == 1 && made.body.size() == 1 && made.body[0].as<Paragraph>()) {
        made.whole_part = inlines_of(cell.text.substr(0, *cell.point), format.font);
      }
    }
    cells_.push_back(made);
  }

  Inlines inlines_of(std::string_view text, Font font) {
    Fonts fonts{font, font};
    builder_.start({});
    builder_.word(Gap::None, text, fonts);
    return builder_.take_inlines();
  }

  Arena& arena_;
  const tbl::Table& table_;
  const CellDescriber& describe_;
  Builder builder_;
  RecordBuffer<Cell> cells_;
  RecordBuffer<Row> rows_;
  std::span<Above> above_;
  Rule rule_ = Rule::None;  // since the last row
};

}  // namespace

Table lower_table(Context& context, EquationList equations, const tbl::Row& first,
                  const CellDescriber& describe_cell) {
  Grid grid(context, equations, *first.table, describe_cell);
  for (const tbl::Row* row = &first; row != nullptr; row = row->next) grid.add(*row);
  return grid.finish();
}

}  // namespace eqd::model
