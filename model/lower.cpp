#include "model/lower.h"

namespace eqd::model {

// Not written yet: the page is empty.
const Page& lower(Context& context, const Document&) { return context.arena.make<Page>(); }

}  // namespace eqd::model
