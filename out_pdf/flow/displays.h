#pragma once

#include "model/inlines.h"

namespace eqd::print {

// Whether unfilled text makes columns or drawings out of blanks, which only a font of fixed width
// keeps straight.
bool is_aligned_with_spaces(model::Inlines text);

}  // namespace eqd::print
