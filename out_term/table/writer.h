#pragma once

#include "core/tree/node.h"
#include "out_term/scope.h"

namespace eqd::term {

// Sets a NodeKind::TableRow, with the frame if it is the first or last of its table.
// Before a table's first row, the caller ends the paragraph.
void describe_table_row(Scope& scope, const Node& node);

}  // namespace eqd::term
