#pragma once

#include <vector>

#include "core/memory/buffer.h"
#include "core/settings/context.h"
#include "core/text/equation_mark.h"
#include "model/page.h"
#include "out_term/setter/tag_lines.h"

namespace eqd::term {

// Appends a paper. `tags`, if given, receives the anchors of its headings.
void write_paper(Context& context, const model::Page& paper, EquationList equations, Buffer& out,
                 std::vector<TagLine>* tags);

}  // namespace eqd::term
