#pragma once

#include <string>

#include "core/settings/context.h"
#include "core/tree/document.h"
#include "model/page.h"

namespace eqd::tbl {
struct Cell;
}

namespace eqd::model {

// What a validated document means. Each call builds it anew, in the context's arena; a paper's
// was built by its parser. Blocks nest hardly deeper than the tree, so a reader may recurse.
// At a limit, it reports that and returns what it has.
const Page& lower(Context& context, const Document& document);

// At little cost, a page that has only its title, section, date, system, volume, names and
// description to be relied on.
const Page& lower_head(Context& context, const Document& document);

// The words in and below a node of the document, or in a cell, as plain text on one line. An
// equation gives its source. These use the arena for scratch, and may throw LimitExceeded.
std::string words_of(Context& context, const Document& document, const Node& node);
std::string words_of(Context& context, const Document& document, const tbl::Cell& cell);

}  // namespace eqd::model
