#pragma once

#include <string_view>

#include "core/memory/buffer.h"
#include "core/settings/context.h"
#include "core/tree/document.h"

namespace eqd::roff {

// Appends `text`, which is the document as roff for another formatter, less each request that
// would run a command or read or write a file that eqdoc would not. That formatter may take other
// branches, so every line counts, and not only those that eqdoc has carried out.
void append_safe_copy(Context& context, const Document& document, std::string_view text,
                      Buffer& out);

}  // namespace eqd::roff
