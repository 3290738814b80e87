#pragma once

#include <cstdint>

#include "eqn/tree.h"

namespace eqd::mathml {

// A generous guess, in hundredths of an em, at the width of the items from `first` up to `end`.
int64_t estimate_width(const eqn::Box* first, const eqn::Box* end);

}  // namespace eqd::mathml
