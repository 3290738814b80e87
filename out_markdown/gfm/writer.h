#pragma once

#include "core/memory/buffer.h"
#include "core/settings/context.h"
#include "core/tree/document.h"
#include "model/page.h"

namespace eqd::gfm {

// -T gfm: Markdown as a person would write it for GitHub, MkDocs or Hugo.
void write_page(Context& context, const model::Page& page, Buffer& out);
void write_document(Context& context, const Document& document, Buffer& out);

}  // namespace eqd::gfm
