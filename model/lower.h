#pragma once

#include "core/settings/context.h"
#include "core/tree/document.h"
#include "model/page.h"

namespace eqd::model {

// What a validated document means. Each call builds it anew, in the context's arena; a paper's
// was built by its parser. Blocks nest no deeper than the tree, so a reader may recurse.
const Page& lower(Context& context, const Document& document);

}  // namespace eqd::model
