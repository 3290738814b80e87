#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "out_term/table/grid.h"

namespace eqd::term::table {

// The room that a cell across several columns needs.
struct SpanDemand {
  size_t first;
  size_t last;
  size_t width;
};

// Widens columns, the narrowest first, until every demand is met.
void widen_for_spans(std::span<Column> columns, std::vector<SpanDemand> demands);

}  // namespace eqd::term::table
