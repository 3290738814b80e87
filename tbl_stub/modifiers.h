#pragma once

#include <optional>

#include "core/settings/context.h"
#include "tbl_stub/cursor.h"
#include "tbl_stub/options.h"
#include "tbl_stub/table.h"

// The letters of a layout line.
namespace eqd::tbl {

std::optional<Key> find_key(char letter);

// Reads what follows a key, up to the next key or the end of the layout line.
void read_modifiers(Context& context, const Syntax& syntax, Cursor& cursor, CellFormat& format);

// Reads one '|' and makes `bar` one stroke stronger.
void read_bar(Context& context, Cursor& cursor, Stroke& bar);

}  // namespace eqd::tbl
