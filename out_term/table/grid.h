#pragma once

#include <cstddef>
#include <span>

#include "out_term/frame.h"
#include "tbl_stub/table.h"

namespace eqd::term::table {

class CellSetter;

inline constexpr size_t kDefaultSpacing = 3;

struct Column {
  size_t left = 0;
  size_t width = 0;
  size_t spacing = 0;        // to the next column
  size_t decimal_point = 0;  // where numbers line up, counted from `left`

  size_t right() const { return left + width; }
};

// Where a table and its columns stand on the line.
struct Grid {
  size_t left = 0;  // of the frame, if there is one
  std::span<Column> columns;
};

// Measures every cell and shares out the room in the frame. The result lives in
// the context's arena.
Grid measure_grid(const tbl::Table& table, const Frame& frame, CellSetter& setter);

}  // namespace eqd::term::table
