#pragma once

#include <string>

#include "core/tree/node.h"
#include "out_term/scope.h"

namespace eqd::term {

// Describes a NodeKind::Equation, joined to the words that it touches in the source.
void describe_equation(Scope& scope, const Node& node);

// Appends an equation that stands inside a word, and gives the columns that this takes.
void spell_equation(Page& page, const eqn::Equation& equation, Manner manner, Fonts fonts,
                    Paragraph& paragraph);
size_t width_in_sentence(Page& page, const eqn::Equation& equation);

// What a terminal shows of an equation on one line, without its fonts, as roff text.
std::string equation_text(Context& context, const eqn::Equation& equation);

}  // namespace eqd::term
