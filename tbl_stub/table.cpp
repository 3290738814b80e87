#include "tbl_stub/table.h"

#include <algorithm>

namespace eqd::tbl {

Cell* cell_at(const Row& row, size_t column) {
  const auto cell = std::ranges::lower_bound(row.cells, column, {}, &Cell::last_column);
  return cell != row.cells.end() && cell->column <= column ? &*cell : nullptr;
}

}  // namespace eqd::tbl
