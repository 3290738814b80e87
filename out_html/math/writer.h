#pragma once

#include "core/tree/node.h"
#include "out_html/html.h"

namespace eqd::html {

// Writes a NodeKind::Equation as MathML.
void write_equation(Html& html, const Node& node);

// A <math> element in MathML Core; nothing for an equation that shows nothing.
Buffer mathml_of(Html& html, const eqn::Equation& equation);

}  // namespace eqd::html
