#pragma once

#include "core/memory/buffer.h"
#include "core/settings/context.h"
#include "out_pdf/frame.h"

namespace eqd::print {

// Draws one or more sheets in the format of the options. It decides nothing about their look.
// It throws a Failure or LimitExceeded, and `out` then holds part of a file.
void draw(Context& context, const Printout& printout, Buffer& out);

}  // namespace eqd::print
