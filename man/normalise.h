#pragma once

#include <string_view>

#include "roff/validate/checks.h"

namespace eqd::man {

// Checks a parsed tree, drops what would only print needless space, and sets the tags and the
// metadata. Afterwards the tree holds no .TH.
void normalise(roff::Host& host);

extern const CheckTable kChecks;
// Whether one of them could find fault with a text.
bool is_suspect(std::string_view text);

}  // namespace eqd::man
