#pragma once

#include "core/memory/arena.h"
#include "model/page.h"

namespace eqd::model {

// Gives a page that has its outline its names and its description: "name, name - description".
void find_summary(Arena& arena, Page& page);

}  // namespace eqd::model
