#pragma once

#include <cstddef>

#include "out_term/table/canvas.h"
#include "out_term/table/slots.h"
#include "tbl_stub/table.h"

// Which lines meet at each border of a row. A bar reaches half a line into the row above
// its own, and into the row below where a rule meets it there.
namespace eqd::term::table {

Junction left_edge(const tbl::Row& row);
Junction right_edge(const tbl::Row& row);

// Between `slot` and the next one, whose data is `next_cell`.
Junction border_after(const tbl::Row& row, const Slot& slot, const tbl::Cell* next_cell, bool utf8);

// Whether a rule of the layout runs through the row's last column.
bool ends_in_rule(const tbl::Row& row);

}  // namespace eqd::term::table
