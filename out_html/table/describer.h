#pragma once

#include "core/tree/node.h"
#include "out_html/describer.h"
#include "out_html/prose.h"

namespace eqd::html {

// One <table>, from a NodeKind::TableRow on. Returns the last sibling that it took.
// A table ends after its last row of data. If a rule follows that, then in mandoc's output
// it holds all up to the next macro or request: text, equations and the rows of other tables.
const Node& describe_table(Prose& prose, Describer& describer, const Node& first);

// The same, with nothing in it but the rows of one table.
void describe_rows(Prose& prose, Describer& describer, const Node& first);

// Whether this row is among those that describe_rows() takes from the row before it on.
bool continues_table(const Node& node);

}  // namespace eqd::html
