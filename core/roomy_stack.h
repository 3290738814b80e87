#pragma once

#include <cstddef>
#include <cstdint>

#include "core/memory/callback.h"
#include "core/settings/context.h"
#include "core/settings/diagnostics.h"
#include "core/tree/document.h"

namespace eqd {

// Parsers and writers recurse as deeply as a page nests, and a caller's thread may have as little
// as 128 KB of stack. This runs them in place if that has room for the deepest page that the
// limits allow, and else on a thread of its own, while the caller waits.
class RoomyStack {
 public:
  // Passes on what `work` throws. It may walk `document`, if any, which may be deeper than these
  // limits allow.
  void run(Limits limits, const Document* document, Callback work);

  // For `work`: runs the user's code on the thread that called run(), where it expects to be.
  void call_back(Callback users_code) const;

 private:
  class Worker;

  Worker* worker_ = nullptr;  // while work is on a thread of its own
};

// How far a reader may recurse.
enum class Recursion : uint8_t { Shallow, Any };

// For the const functions of the interface, which may change nothing in their Formatter: gives
// `read` a context of its own, whose messages are dropped. A limit only ends it early.
template <typename Read>
void read_aside(const Options& options, const Document& document, Recursion depth, Read read) {
  Arena arena;
  arena.set_limit(options.limits.memory_bytes);
  Context context(options, arena);
  try {
    if (depth == Recursion::Shallow) return read(context);
    RoomyStack().run(options.limits, &document, [&] { read(context); });
  } catch (const LimitExceeded&) {
    return;
  }
}

}  // namespace eqd
