#pragma once

#include <cstddef>
#include <span>

#include "core/text/length.h"
#include "out_term/frame.h"
#include "tbl_stub/table.h"

namespace eqd::term::table {

class CellSetter;

inline constexpr size_t kDefaultSpacing = 3;

// A length in basic units. In some profiles a table's columns end between two characters.
using Units = size_t;

constexpr Units in_units(size_t characters) { return characters * kUnitsPerColumn; }

struct Column {
  Units left = 0;
  Units width = 0;
  Units point = 0;      // where numbers line up, counted from `left`
  size_t spacing = 0;   // characters to the next column
  size_t crossing = 0;  // the character in which a rule across the table meets the bar after it

  Units right() const { return left + width; }
};

// Where a table and its columns stand on the line.
struct Grid {
  size_t left = 0;  // the character of the frame, if there is one
  std::span<Column> columns;
  size_t idle_columns = 0;  // to the right of all data
};

// Measures every cell and shares out the room in the frame. The result lives in
// the context's arena.
Grid measure_grid(const tbl::Table& table, const Frame& frame, CellSetter& setter);

}  // namespace eqd::term::table
