#pragma once

#include <vector>

#include "core/memory/buffer.h"
#include "core/settings/context.h"
#include "core/tree/document.h"
#include "out_term/setter/setter.h"

namespace eqd::term {

// Appends a whole page in the context's format. `tags`, if given, receives its tags.
void write_page(Context& context, const Document& document, Buffer& out,
                std::vector<TagLine>* tags);

}  // namespace eqd::term
