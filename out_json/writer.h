#pragma once

#include "core/memory/buffer.h"
#include "core/settings/context.h"
#include "core/tree/document.h"
#include "model/page.h"

namespace eqd::json {

// -T json: one object on one line, as docs/page.schema.json describes it.
void write_page(Context& context, const model::Page& page, const Document& document, Buffer& out);

}  // namespace eqd::json
