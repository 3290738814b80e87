#pragma once

#include <cstddef>

#include "core/settings/context.h"
#include "tbl_stub/layout.h"
#include "tbl_stub/table.h"

namespace eqd::tbl {

// Adds rows and cells to a table, and pairs them with the lines of its layout.
class RowBuilder {
 public:
  RowBuilder(Context& context, Table& table, const LayoutReader& layout);

  void add_rule(Stroke rule);
  void begin_row();
  // The next cell of the row, or null if the row is full.
  Cell* add_cell();
  // Makes `cell`, the newest, part of the one above it.
  void span_up(Cell& cell);
  void end_row();
  // .T&: the next row takes the first layout line that is still to come.
  void leave_section();

  // Rows that take no layout line.
  void add_gap();
  Cell& add_aside();

 private:
  Row& add_row(const RowFormat& format);
  LayoutLine& next_line();
  size_t next_column() const;
  Cell& append_cell(size_t column);
  void span_up_as_mandoc(Cell& cell);

  Arena& arena_;
  Table& table_;
  const LayoutReader& layout_;
  bool whole_spans_;
  LayoutLine* line_ = nullptr;
  bool line_is_used_ = false;
  Row* row_ = nullptr;
  size_t row_capacity_ = 0;
  Row* row_above_ = nullptr;  // the last one of data before row_
  Row* data_row_ = nullptr;
  RowFormat* aside_format_ = nullptr;
};

}  // namespace eqd::tbl
