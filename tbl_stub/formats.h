#pragma once

#include "core/memory/arena.h"
#include "core/settings/context.h"
#include "tbl_stub/cursor.h"
#include "tbl_stub/options.h"
#include "tbl_stub/table.h"

namespace eqd::tbl {

// The layout lines between the options or a .T& and the full stop.
struct Section {
  ArenaVector<RowFormat> rows;
  bool opens_table = false;
  bool has_opening_bar = false;
  bool is_complete = false;
  Stroke loose_bar = Stroke::None;  // of a line without keys; the next line starts with it
};

// Adds the layout lines that one line of input holds.
void read_formats(Context& context, const Syntax& syntax, Cursor cursor, Section& section);

}  // namespace eqd::tbl
