#pragma once

#include "core/memory/buffer.h"
#include "out_man/setter/page.h"

namespace eqd::man_writer {

// Writes the lines of a page, and between them the .RS, .RE, .PD, .PP, .sp and .br that lead
// from what one has to what the next wants. It starts by ending the line that `out` ends in.
// Where the space above the first paragraph of an indent is asked for, if that follows a
// paragraph macro. Not every reader of man(7) honours it inside.
enum class InsetSpace : bool { Inside, Before };

void set_page(const Page& page, InsetSpace inset_space, Buffer& out);

}  // namespace eqd::man_writer
