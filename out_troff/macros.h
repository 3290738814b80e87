#pragma once

#include "core/memory/buffer.h"

namespace eqd::troff {

// Appends the troff macros that compiled equations call.
void write_layout_macros(Buffer& out);

}  // namespace eqd::troff
