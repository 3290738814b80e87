#pragma once

#include "core/node.h"
#include "out_html/html.h"

namespace eqd::html {

// Writes a NodeKind::Equation as MathML.
void write_equation(Html& html, const Node& node);

}  // namespace eqd::html
