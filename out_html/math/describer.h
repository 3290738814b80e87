#pragma once

#include "core/tree/document.h"
#include "core/tree/node.h"
#include "out_html/prose.h"

namespace eqd::html {

// A NodeKind::Equation as MathML. `gap` is what a word would have in its place.
void describe_equation(Prose& prose, const Node& node, Gap gap);

// For the page's head: a <style> for its mathematics, if it has any.
void describe_math_style(Prose& prose, const Document& document);

}  // namespace eqd::html
