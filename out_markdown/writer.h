#pragma once

#include "core/memory/buffer.h"
#include "core/settings/context.h"
#include "core/tree/document.h"
#include "model/page.h"
#include "out_markdown/setter/blocks.h"

namespace eqd::markdown {

// -T markdown. It takes mdoc(7) pages only, and reports any other.
void write_document(Context& context, const Document& document, const EquationText& equation_text,
                    Buffer& out);

}  // namespace eqd::markdown

namespace eqd::gfm {

// -T gfm: Markdown as a person would write it for GitHub, MkDocs or Hugo.
void write_page(Context& context, const model::Page& page, Buffer& out);

}  // namespace eqd::gfm
