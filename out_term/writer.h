#pragma once

#include <vector>

#include "core/memory/buffer.h"
#include "core/settings/context.h"
#include "core/tree/document.h"
#include "out_term/setter/encoder.h"
#include "out_term/setter/setter.h"

namespace eqd::model {
struct Page;
}

namespace eqd::term {

// Whether the terms of a page's model are among its tags.
bool tags_terms(const Context& context);

// Appends a whole page in the context's format. `tags`, if given, receives its tags, and
// those of `model` too if that is given and tags_terms().
void write_page(Context& context, const Document& document, Buffer& out, std::vector<TagLine>* tags,
                const model::Page* model = nullptr);

FontCoding font_coding(const Options& options);

}  // namespace eqd::term
