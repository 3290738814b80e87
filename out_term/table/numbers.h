#pragma once

#include <cstddef>
#include <optional>

#include "out_term/table/cell_setter.h"
#include "tbl_stub/table.h"

namespace eqd::term::table {

// Columns between the start of a numeric cell and the point that it lines up on: a \&,
// else its last decimal point, else the end of its last digit. None for any other cell.
std::optional<size_t> alignment_point(const CellSetter& setter, const tbl::Table& table,
                                      const tbl::Cell& cell);

}  // namespace eqd::term::table
