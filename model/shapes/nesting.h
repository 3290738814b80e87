#pragma once

#include "model/passage.h"

namespace eqd::model {

// The blocks that passages make, nested by their headings, their tags and their margins.
Blocks find_blocks(Arena& arena, const Passages& passages, Markup markup);

}  // namespace eqd::model
