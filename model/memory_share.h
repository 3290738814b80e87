#pragma once

#include <cstddef>

#include "core/memory/callback.h"
#include "core/settings/context.h"

namespace eqd::model {

// Lets `describe` take one in `shares` of the memory that is left. If that runs out, the limit is
// reported, and the rest has room for the blocks of as much as it got through.
inline void describe_within_share(Context& context, size_t shares, Callback describe) {
  Arena& arena = context.arena;
  const size_t limit = arena.used() + arena.unused();
  arena.set_limit(arena.used() + arena.unused() / shares);
  try {
    describe();
  } catch (const LimitExceeded& exceeded) {
    context.diagnostics.report_limit(exceeded.limit(), {});
  }
  arena.set_limit(limit);
}

}  // namespace eqd::model
