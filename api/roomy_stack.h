#pragma once

#include <cstddef>

#include "core/memory/callback.h"
#include "core/settings/limits.h"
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

}  // namespace eqd
