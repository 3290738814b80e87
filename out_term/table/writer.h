#pragma once

#include "core/tree/node.h"
#include "out_term/terminal.h"

namespace eqd::term {

// Writes a NodeKind::TableRow, with the frame if it is the first or last of its table.
// Before a table's first row, the caller ends the line.
void write_table_row(Terminal& terminal, const Node& node);

}  // namespace eqd::term
