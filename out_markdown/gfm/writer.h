#pragma once

#include "core/memory/buffer.h"
#include "core/settings/context.h"
#include "model/page.h"

namespace eqd::gfm {

// -T gfm: Markdown as a person would write it for GitHub, MkDocs or Hugo.
void write_page(Context& context, const model::Page& page, Buffer& out);

}  // namespace eqd::gfm
