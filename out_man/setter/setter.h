#pragma once

#include "core/memory/buffer.h"
#include "out_man/setter/page.h"

namespace eqd::man_writer {

// Writes the lines of a page, and between them the .RS, .RE, .PD, .PP, .sp and .br that lead
// from what one has to what the next wants. It starts by ending the line that `out` ends in.
void set_page(const Page& page, Buffer& out);

}  // namespace eqd::man_writer
