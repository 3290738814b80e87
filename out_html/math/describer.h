#pragma once

#include "core/tree/node.h"
#include "out_html/prose.h"

namespace eqd::html {

// A NodeKind::Equation as MathML. `gap` is what a word would have in its place.
void describe_equation(Prose& prose, const Node& node, Gap gap);

}  // namespace eqd::html
