#pragma once

#include <string>

#include "core/settings/options.h"
#include "model/inlines.h"

namespace eqd::model {

// The URL of a Reference, from the index of manuals or else from `-O man=`. It is empty if neither
// gives one, and for a guess that the index does not bear out.
std::string manual_address(const Options& options, const Inline& reference);

}  // namespace eqd::model
