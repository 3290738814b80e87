#pragma once

#include <cstddef>
#include <vector>

#include "out_term/table/cell_setter.h"
#include "out_term/table/grid.h"
#include "out_term/table/slots.h"
#include "tbl_stub/table.h"

namespace eqd::term::table {

// Whether allbox draws a rule between this row and the next.
bool has_rule_below(const tbl::Row& row);

// Places the cells that span rows: their text runs down through those rows and the rules
// between them. It is idle unless the table has_whole_spans.
class TallCells {
 public:
  explicit TallCells(CellSetter& setter) : setter_(setter) {}

  // Sets every row on trial, to learn how high it is.
  void begin_table(const tbl::Table& table, const Grid& grid);

  // Takes over the lines of the row's tall cells, and returns the height of the row.
  // It is called for each row but the rules, and next_line() after each line from then on.
  size_t begin_row(std::vector<Slot>& slots);
  void next_line() { ++line_; }

  bool any_open() const { return line_ < last_end_; }
  // Whether a tall cell takes in this column of the current line.
  bool covers(size_t column) const { return any_open() && line_ < of(column).end; }
  // What a tall cell that starts in this column shows on the current line.
  StoredLine text_at(size_t column) const;

 private:
  // Lines are counted from the first row.
  struct TallCell {
    const tbl::Cell* cell = nullptr;
    size_t begin = 0;
    size_t end = 0;
    size_t rows_left = 0;
    LineRange lines;

    size_t first_line_of_text() const;
  };

  const TallCell& of(size_t column) const { return cells_[by_column_[column]]; }
  bool is_tall(const Slot& slot) const;
  size_t height_of_other_cells(const std::vector<Slot>& slots) const;
  void plan_row(const std::vector<Slot>& slots);

  CellSetter& setter_;
  std::vector<TallCell> cells_;    // in order, after one that covers nothing
  std::vector<size_t> by_column_;  // the latest of cells_ in each
  std::vector<size_t> heights_;    // of the rows that are not rules
  size_t line_ = 0;
  size_t last_end_ = 0;
  size_t next_cell_ = 0;
  size_t next_row_ = 0;
  bool idle_ = true;
};

}  // namespace eqd::term::table
