#pragma once

#include <cstdint>
#include <functional>

#include "model/builder.h"

namespace eqd::tbl {
struct Row;
}

namespace eqd::model {

// Describes the content of a cell that has a tree, starting in that font.
using CellDescriber = std::function<void(const Node& cell, Font font, Builder& builder)>;

// The table that starts with this row. It has no rows if it has only rules.
Table lower_table(Context& context, EquationList equations, const tbl::Row& first,
                  const CellDescriber& describe_cell);

// How many rows name the columns: those above the first rule, or a first row that stands out.
uint32_t count_head_rows(const Table& table);

}  // namespace eqd::model
