#pragma once

#include "core/settings/context.h"
#include "core/tree/document.h"

// The macros that set a page's metadata.
namespace eqd::man {

void read_title(Context& context, Document& document, const Node& title);  // .TH
void read_system(Document& document, const Node& macro);                   // .AT and .UC
// Reports and fills in what the page left out.
void complete_metadata(Context& context, Document& document, bool has_title);

}  // namespace eqd::man
