#pragma once

#include <string_view>

#include "core/memory/buffer.h"
#include "out_term/page.h"

namespace eqd::term {

// Copies a page as its Terminal wrote it, with link marks turned into OSC 8 links and,
// with -O sgr, overstrikes turned into bold, italic and underline.
void decorate(const Page& page, std::string_view printed, Buffer& out);

}  // namespace eqd::term
