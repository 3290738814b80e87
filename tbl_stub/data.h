#pragma once

#include <cstddef>
#include <span>
#include <string_view>

#include "core/arena.h"
#include "core/context.h"
#include "tbl_stub/cursor.h"
#include "tbl_stub/layout.h"
#include "tbl_stub/options.h"
#include "tbl_stub/table.h"

namespace eqd::tbl {

// Reads the data lines of one table into rows.
class DataReader {
 public:
  DataReader(Context& context, Table& table, const DataSyntax& syntax, const LayoutReader& layout)
      : context_(context), table_(table), syntax_(syntax), layout_(layout) {}

  void read(Cursor cursor);

  // The cell whose T{ has had no T} yet, or null.
  Cell* open_block() const { return block_; }
  bool ends_block(Cursor cursor) const;
  void abandon_block() { block_ = nullptr; }

 private:
  void read_row(Cursor cursor);
  void read_block_line(Cursor cursor);
  void read_cells(Cursor cursor);
  void read_cell(Cursor& cursor);
  std::string_view take_cell_text(Cursor& cursor) const;
  bool skip_block_end(Cursor& cursor) const;

  void advance_layout();
  Row& add_row();
  bool find_next_column(size_t& column);
  Cell& add_cell(size_t column);
  void join_cell_above(Cell& cell);

  Context& context_;
  Table& table_;
  const DataSyntax& syntax_;
  const LayoutReader& layout_;
  LayoutLine* line_ = nullptr;  // of the last row
  Row* row_ = nullptr;
  size_t row_capacity_ = 0;
  Cell* block_ = nullptr;
  ArenaText block_text_;
};

}  // namespace eqd::tbl
