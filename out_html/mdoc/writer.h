#pragma once

#include "core/tree/document.h"
#include "out_html/html.h"

namespace eqd::html {

// Writes a whole mdoc(7) page.
void write_mdoc(Html& html, const Document& document);

}  // namespace eqd::html
