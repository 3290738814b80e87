#pragma once

#include "out_term/page.h"
#include "out_term/setter/paragraph.h"

namespace eqd::term {

// Makes links of the URLs in a paragraph, and of each name(3) whose name has a font of its own.
void link_references(Page& page, Paragraph& paragraph);

}  // namespace eqd::term
