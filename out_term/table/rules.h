#pragma once

#include "out_term/table/canvas.h"
#include "out_term/table/grid.h"
#include "tbl_stub/table.h"

namespace eqd::term::table {

// A line across the whole table.
struct Rule {
  const tbl::Table& table;
  const tbl::Row* above = nullptr;  // the rows whose bars meet it
  const tbl::Row* below = nullptr;
  Stroke stroke = Stroke::Single;
};

// Draws from the first column to the last, and leaves out the edges of the table.
void draw_rule(Canvas& canvas, const Grid& grid, const Rule& rule);

// Whether the cell under the rule is part of the one above it, so that the rule has a gap.
bool is_interrupted(const Rule& rule, size_t column);

}  // namespace eqd::term::table
