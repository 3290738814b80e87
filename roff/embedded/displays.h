#pragma once

#include <cstdint>
#include <span>

#include "core/tree/document.h"
#include "eqn/tree.h"

namespace eqd::roff {

// Which .EQ blocks stand alone.
enum class Displays : uint8_t { BetweenBreaks, AllBlocks };

// Sets Equation::stands_alone for those of `equations`, which are the document's, that have a
// break before and after them. A text line that is only such an equation becomes its node.
void find_displays(Document& document, std::span<eqn::Equation* const> equations, Displays which);

}  // namespace eqd::roff
