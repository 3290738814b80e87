#pragma once

#include "core/settings/context.h"
#include "core/tree/document.h"

namespace eqd::man {

// Checks a finished tree, drops what would only print needless space, and sets the tags and
// the metadata. Afterwards the tree holds no .TH.
void validate(Context& context, Document& document);

}  // namespace eqd::man
