#pragma once

#include "core/tree/document.h"
#include "out_html/html.h"

namespace eqd::html {

void write_man(Html& html, const Document& document);

}  // namespace eqd::html
