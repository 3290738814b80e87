#pragma once

#include <string_view>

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

namespace eqd::html::semantic {

// The text of page.css.
extern const std::string_view kStyleSheet;

// -T html -O semantic: a whole document, or with -O fragment its <article> alone.
void write_page(Context& context, const model::Page& page, const Document& document, Buffer& out);

}  // namespace eqd::html::semantic
