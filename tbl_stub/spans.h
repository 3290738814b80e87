#pragma once

#include <cstddef>

#include "core/settings/context.h"
#include "tbl_stub/table.h"

namespace eqd::tbl {

// An empty cell in the first place that the row has not filled. It takes in the s keys after its
// own, and its column may lie beyond the table.
inline Cell next_cell(const Row& row) {
  const CellFormat& first = row.format->at(0);
  const bool starts_with_span = row.cells.empty() && first.key == Key::SpanLeft;
  const size_t column = starts_with_span ? first.more_columns + 1 : row.filled_columns();
  const CellFormat& format = row.format->at(column);
  return {.text = {},
          .format = &format,
          .column = static_cast<uint32_t>(column),
          .more_columns = format.more_columns};
}

// Joins each cell that has the key ^ or the text \^ to the one above it.
void join_spans(Context& context, Table& table);

}  // namespace eqd::tbl
