#pragma once

#include <cstddef>

#include "out_term/table/canvas.h"
#include "out_term/table/grid.h"
#include "out_term/table/tall_cells.h"
#include "tbl_stub/table.h"

namespace eqd::term::table {

// A line across the whole table.
struct Rule {
  const tbl::Table& table;
  const TallCells& tall_cells;
  const tbl::Row* above = nullptr;  // the rows whose bars meet it
  const tbl::Row* below = nullptr;
  Stroke stroke = Stroke::Single;

  // None where the cell below is part of the one above.
  Stroke stroke_in(size_t column) const;
  // Where it meets the frame beside that column.
  Stroke stroke_at_edge(size_t column) const;
};

// Draws from the first column to the last, and leaves out the edges of the table.
void draw_rule(Canvas& canvas, const Grid& grid, const Rule& rule);

}  // namespace eqd::term::table
