#pragma once

#include "core/tree/document.h"
#include "out_term/composer.h"

namespace eqd::term {

void describe_man(Composer& composer, const Document& document);

// For text and equations with no page around them.
void describe_bare_text(Composer& composer, const Node& root);

}  // namespace eqd::term
