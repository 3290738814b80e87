#pragma once

#include "core/memory/buffer.h"
#include "out_html/html.h"
#include "out_html/links/revision.h"

namespace eqd::html {

// Carries out -O anchors and -O links on the page that `html` has written into `out`.
void add_links(Html& html, Buffer& out);

// Gives each option in the tag of a list item its whole name as an id.
void anchor_options(Html& html, Revision& page);
// Links name(3) and URLs in the text, and disarms the links that lead nowhere.
void link_text(Html& html, Revision& page);

}  // namespace eqd::html
