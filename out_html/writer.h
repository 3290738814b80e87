#pragma once

#include "core/memory/buffer.h"
#include "core/settings/context.h"
#include "core/tree/document.h"
#include "model/page.h"

namespace eqd::html {

// Describes the page, normalises its tree, revises its links if asked to, and serialises it.
// Where a limit is met, it writes what it has before it throws. Only -O anchors needs `meaning`.
void write_page(Context& context, const Document& document, const model::Page* meaning,
                Buffer& out);

}  // namespace eqd::html
