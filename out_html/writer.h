#pragma once

#include "core/memory/buffer.h"
#include "core/settings/context.h"
#include "core/tree/document.h"

namespace eqd::html {

// Describes the page, normalises its tree, revises its links if asked to, and serialises it.
// Where a limit is met, it writes what it has before it throws.
void write_page(Context& context, const Document& document, Buffer& out);

}  // namespace eqd::html
