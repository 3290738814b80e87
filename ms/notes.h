#pragma once

#include "core/memory/arena.h"
#include "core/tree/node.h"

namespace eqd::ms {

// Older papers type a footnote's mark twice: in the text, and at the start of the footnote. This
// puts kNoteMark in place of the first, and makes the second the argument of the .FS.
void find_typed_marks(Arena& arena, Node& root);

}  // namespace eqd::ms
