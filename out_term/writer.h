#pragma once

#include <string>
#include <vector>

#include "core/memory/buffer.h"
#include "core/settings/context.h"
#include "core/text/escape.h"
#include "core/tree/document.h"
#include "out_term/page.h"

namespace eqd::term {

// Whether the terms of a page's model are among its tags.
bool tags_terms(const Context& context);

// Appends a whole page in the context's format. `tags`, if given, receives its tags, and
// those of `model` too if that is given and tags_terms().
void write_page(Context& context, const Document& document, Buffer& out, std::vector<TagLine>* tags,
                const model::Page* model = nullptr);

// Appends a paper. `tags`, if given, receives the anchors of its headings.
void write_paper(Context& context, const model::Page& paper, EquationList equations, Buffer& out,
                 std::vector<TagLine>* tags);

// What a terminal shows of an equation on one line, without its fonts, as roff text.
std::string equation_text(Context& context, const eqn::Equation& equation);

}  // namespace eqd::term
