#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "core/settings/context.h"
#include "core/tree/document.h"
#include "model/page.h"

namespace eqd::html::semantic {

// An id of classic HTML, and the line of the source that it stands for.
struct ClassicId {
  std::string_view id;
  uint32_t line = 0;
};

// The ids that the page has in classic HTML with -O anchors, so that links to them go on working.
// Those that are anchors of the model too are left out. They are in the arena, by rising line.
std::span<const ClassicId> classic_ids(Context& context, const model::Page& page,
                                       const Document& document);

}  // namespace eqd::html::semantic
