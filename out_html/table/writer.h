#pragma once

#include "core/tree/node.h"
#include "out_html/html.h"

namespace eqd::html {

// Writes a NodeKind::TableRow, and opens the <table> unless it is open.
void write_table_row(Html& html, const Node& node);

}  // namespace eqd::html
