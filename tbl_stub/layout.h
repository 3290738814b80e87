#pragma once

#include <cstddef>

#include "core/memory/arena.h"
#include "core/settings/context.h"
#include "tbl_stub/cursor.h"
#include "tbl_stub/options.h"
#include "tbl_stub/table.h"

namespace eqd::tbl {

// A layout line while it can still grow: data may add cells to a short one.
struct LayoutLine {
  RowFormat format;
  ArenaVector<CellFormat> cells;
  LayoutLine* next = nullptr;
  size_t spanned_cells = 0;              // up to the last ^
  const RowFormat* bars_only = nullptr;  // for a gap below a row; made when needed

  CellFormat& add(Arena& arena, Key key);
};

// Reads the layout sections of one table, which form one list of lines.
class LayoutReader {
 public:
  LayoutReader(Context& context, Table& table, const Syntax& syntax)
      : context_(context), table_(table), syntax_(syntax) {}

  // Returns whether the input line held the full stop that ends a section.
  bool read(Cursor cursor);

  LayoutLine* first_line() const { return first_; }

 private:
  LayoutLine& begin_line();
  void read_cell(LayoutLine& line, Cursor& cursor);
  void add_cell(LayoutLine& line, Key key, Cursor& cursor);
  void end_section(Position position);
  void note_outer_bars();

  Context& context_;
  Table& table_;
  const Syntax& syntax_;
  LayoutLine* first_ = nullptr;
  LayoutLine* last_ = nullptr;
  LayoutLine* before_last_ = nullptr;
  LayoutLine* last_of_earlier_section_ = nullptr;
};

}  // namespace eqd::tbl
