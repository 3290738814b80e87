#pragma once

#include "core/tree/node.h"
#include "out_term/scope.h"

namespace eqd::term {

// Carries out a node for which is_request() holds.
void describe_request(Scope& scope, const Node& request);

// As .br does.
void break_line(Scope& scope);

}  // namespace eqd::term
