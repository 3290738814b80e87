#pragma once

#include "core/tree/node.h"
#include "out_term/scope.h"

namespace eqd::term {

// Sets a NodeKind::TableRow, with the frame if it is the first or last of its table.
// Before a table's first row, the caller ends the paragraph.
void describe_table_row(Scope& scope, const Node& node);

// Whether a bar of the table reaches into the line above its first row.
bool sticks_out_above(const tbl::Row& first);

}  // namespace eqd::term
