#pragma once

#include "core/memory/buffer.h"
#include "core/settings/context.h"
#include "core/tree/document.h"

namespace eqd::man_writer {

// -T man: translates an mdoc(7) page, and copies a man(7) page.
void write_as_man(Context& context, const Document& document, Buffer& out);

}  // namespace eqd::man_writer
