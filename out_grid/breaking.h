#pragma once

#include <vector>

#include "core/memory/arena.h"
#include "out_grid/block.h"

namespace eqd::math {

// Takes a row apart into lines of at most `width` columns, where it can. Each line after the first
// starts with a relation or an operator if possible, and has its indent within it.
std::vector<Block*> break_into_lines(Arena& arena, Block& row, int width);

}  // namespace eqd::math
