#pragma once

#include <cstdint>

#include "api/roomy_stack.h"
#include "core/settings/context.h"

namespace eqd {

// How far a reader may recurse.
enum class Depth : uint8_t { Shallow, Any };

// For the const functions of the interface, which may change nothing in their Formatter: gives
// `read` a context of its own, whose messages are dropped. A limit only ends it early.
template <typename Read>
void read_aside(const Options& options, const Document& document, Depth depth, Read read) {
  Arena arena;
  arena.set_limit(options.limits.memory_bytes);
  Context context(options, arena);
  try {
    if (depth == Depth::Shallow) return read(context);
    RoomyStack().run(options.limits, &document, [&] { read(context); });
  } catch (const LimitExceeded&) {
    return;
  }
}

}  // namespace eqd
