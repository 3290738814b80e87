#pragma once

#include "core/memory/buffer.h"
#include "core/settings/context.h"
#include "core/tree/document.h"

namespace eqd::html::semantic {

void write_document(Context& context, const Document& document, Buffer& out);

}  // namespace eqd::html::semantic
