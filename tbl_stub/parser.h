#pragma once

#include <cstdint>

#include "core/settings/context.h"
#include "tbl_stub/cursor.h"
#include "tbl_stub/data.h"
#include "tbl_stub/layout.h"
#include "tbl_stub/options.h"
#include "tbl_stub/rows.h"
#include "tbl_stub/table.h"

namespace eqd::tbl {

// Reads the lines of one table, from .TS to .TE. It may live in the arena.
class Parser {
 public:
  // `start` is where the .TS stands.
  Parser(Context& context, Position start, Arithmetic arithmetic = nullptr);
  Parser(const Parser&) = delete;
  Parser& operator=(const Parser&) = delete;

  void read(Cursor cursor);
  // .T&: layout lines follow.
  void resume_layout(Position position);
  // .TE
  void end();
  // The input ended before .TE.
  void end_unclosed();

  // The oldest row not taken yet, or null. The last one grows while a text block is open.
  Row* take_row();
  bool has_data() const;

  bool reads_data() const { return part_ == Part::Data; }
  RowBuilder& rows() { return rows_; }
  const Syntax& syntax() const { return syntax_; }
  Cell* open_block() const { return data_.open_block(); }
  bool ends_block(Cursor cursor) const { return data_.ends_block(cursor); }

 private:
  // Which kind of line comes next. .T& goes back from Data to Layout.
  enum class Part : uint8_t { Options, Layout, Data };

  Context& context_;
  Table& table_;
  Position start_;
  Part part_ = Part::Options;
  Syntax syntax_;
  LayoutReader layout_;
  RowBuilder rows_;
  DataReader data_;
  Row* last_taken_ = nullptr;
};

}  // namespace eqd::tbl
