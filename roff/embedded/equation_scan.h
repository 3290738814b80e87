#pragma once

#include <string_view>

#include "core/settings/context.h"
#include "eqn/listener.h"

namespace eqd::roff {

// Finds the equations of a document as eqn does: with no regard for its macro package, and
// without interpreting it. `boxes` must outlive what the listener keeps of them.
void scan_equations(Context& context, std::string_view text, std::string_view file_name,
                    Arena& boxes, eqn::Listener& listener);

}  // namespace eqd::roff
