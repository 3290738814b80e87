#pragma once

#include <ctime>
#include <optional>
#include <string_view>

#include "core/settings/context.h"
#include "core/tree/node.h"

namespace eqd {

// SOURCE_DATE_EPOCH, which stands for the present in a build that must be reproducible.
std::optional<std::time_t> source_time();

// The date for a page's footer, from the Text node that holds it, which may be null.
// `macro` is the .TH or .Dd node, which messages name.
std::string_view normalise_date(Context& context, const Node* date, const Node& macro);

}  // namespace eqd
