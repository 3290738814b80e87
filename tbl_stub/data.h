#pragma once

#include <string_view>

#include "core/memory/arena.h"
#include "core/settings/context.h"
#include "tbl_stub/cursor.h"
#include "tbl_stub/options.h"
#include "tbl_stub/rows.h"
#include "tbl_stub/table.h"

namespace eqd::tbl {

// Splits the data lines of one table into cells.
class DataReader {
 public:
  DataReader(Context& context, const Syntax& syntax, RowBuilder& rows)
      : context_(context), syntax_(syntax), rows_(rows) {}

  void read(Cursor cursor);

  // The cell whose T{ has had no T} yet, or null.
  Cell* open_block() const { return block_; }
  bool ends_block(Cursor cursor) const { return skip_block_end(cursor); }
  void abandon_block();

 private:
  void read_cells(Cursor cursor);
  void read_cell(Cursor& cursor, Cell& cell);
  std::string_view take_cell_text(Cursor& cursor) const;
  void read_block_line(Cursor cursor);
  bool skip_block_end(Cursor& cursor) const;

  Context& context_;
  const Syntax& syntax_;
  RowBuilder& rows_;
  Cell* block_ = nullptr;
  ArenaText block_text_;
};

}  // namespace eqd::tbl
