#pragma once

#include "core/tree/document.h"
#include "out_term/composer.h"

namespace eqd::term {

void describe_mdoc(Composer& composer, const Document& document);

}  // namespace eqd::term
