#pragma once

#include "core/tree/node.h"
#include "out_html/prose.h"

namespace eqd::html {

// A layout request (is_request(node.macro)), with its children.
void describe_request(Prose& prose, const Node& request);

}  // namespace eqd::html
