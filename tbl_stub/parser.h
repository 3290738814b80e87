#pragma once

#include <cstddef>

#include "core/memory/arena.h"
#include "core/settings/context.h"
#include "tbl_stub/cursor.h"
#include "tbl_stub/formats.h"
#include "tbl_stub/options.h"
#include "tbl_stub/table.h"

namespace eqd::tbl {

// Reads one table, from .TS to .TE: options, and then sections of formats with data after each.
// It takes a line at a time, because roff runs the macros in a cell as it meets them. The data is
// laid on the finished formats, and what needs more than one row waits for the end.
// It may live in the arena.
class Parser {
 public:
  // `start` is where the .TS stands.
  Parser(Context& context, Position start, Arithmetic arithmetic = nullptr);

  void read(Cursor cursor);
  // .T&: layout lines follow.
  void resume_layout(Position position);
  // .TE
  void end();
  // The input ended before .TE.
  void end_unclosed();

  // Rows that take no layout line: an empty one, and one whose cell spans the table.
  void add_gap();
  Cell& add_aside();

  // The oldest row not taken yet, or null. The last one grows while a text block is open.
  Row* take_row();
  bool has_data() const;

  bool reads_data() const { return section_.is_complete; }
  const Syntax& syntax() const { return syntax_; }
  // The cell whose T{ has had no T} yet, or null.
  Cell* open_block() const { return block_; }
  bool ends_block(Cursor cursor) const { return accept_block_end(cursor); }

 private:
  // A layout line, and what the data has made of it.
  struct Format {
    RowFormat* row = nullptr;
    size_t filled_columns = 0;             // by the longest line of data
    const RowFormat* bars_only = nullptr;  // for a gap; made when needed
  };

  void add_section();
  size_t next_format() const;
  Row& add_row(const RowFormat& format);
  void read_row(Cursor cursor);
  void lay_entries(Cursor cursor);
  bool accept_block_end(Cursor& cursor) const;
  void extend_block(Cursor cursor);
  void finish();

  Context& context_;
  Table& table_;
  Position start_;
  Syntax syntax_;
  bool has_read_ = false;
  Section section_{.rows = {}, .opens_table = true};
  ArenaVector<Format> formats_;  // of all the sections that are complete
  size_t used_formats_ = 0;
  size_t latest_format_ = 0;
  const RowFormat* aside_format_ = nullptr;
  Row* last_row_ = nullptr;
  Row* last_taken_ = nullptr;
  ArenaVector<Cell> cells_;  // of the last row
  Cell* block_ = nullptr;
  ArenaText block_text_;
};

}  // namespace eqd::tbl
