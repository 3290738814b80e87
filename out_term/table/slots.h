#pragma once

#include <cstddef>
#include <vector>

#include "out_term/table/cell_setter.h"
#include "out_term/table/grid.h"
#include "tbl_stub/table.h"

namespace eqd::term::table {

// The columns that one cell of a row takes, whether or not there is data for it.
struct Slot {
  size_t first;
  size_t last;
  const tbl::Cell* cell;  // may be null
  LineRange lines;
  bool drifts_left = false;  // TerminalProfile::alphabetic_cells_drift
};

// Sets the cells of a row. Slots on the right that show nothing are left out.
void fill_slots(const tbl::Row& row, const Grid& grid, CellSetter& setter,
                std::vector<Slot>& slots);

}  // namespace eqd::term::table
