#pragma once

#include "out_man/setter/page.h"
#include "tbl_stub/table.h"

namespace eqd::man_writer {

// What stands between .TS and the data: any options, and then a layout line for each row, up to
// the last one that differs from the row before it.
void add_table_format(const tbl::Table& table, Page& page);

}  // namespace eqd::man_writer
