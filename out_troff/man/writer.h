#pragma once

#include "core/buffer.h"
#include "core/context.h"
#include "core/document.h"

namespace eqd::troff {

// -T man: translates an mdoc(7) page, and copies a man(7) page.
void write_as_man(Context& context, const Document& document, Buffer& out);

}  // namespace eqd::troff
