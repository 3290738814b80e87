#pragma once

#include "core/tree/node.h"
#include "out_html/html.h"

namespace eqd::html {

// Carries out a layout request (is_request(node.macro)), with its children.
void write_request(Html& html, const Node& request);

}  // namespace eqd::html
