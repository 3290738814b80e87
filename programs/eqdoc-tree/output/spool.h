#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "programs/support/files.h"

namespace eqd::site {

// Where some bytes lie in a Spool.
struct Spooled {
  uint64_t offset = 0;
  size_t size = 0;
};

// A file that holds what would take too much memory. Threads may use it at once. It is only ever
// a cache: whoever finds it full or broken makes the bytes again.
class Spool {
 public:
  // The descriptor may be one that failed to open.
  explicit Spool(Descriptor file);

  // Nothing if it cannot be written, or if it would take the room that the site itself needs.
  std::optional<Spooled> add(std::string_view bytes);
  // Replaces `bytes`, and returns whether that worked.
  bool read(Spooled place, std::string& bytes) const;

 private:
  Descriptor file_;
  uint64_t most_bytes_ = 0;
  std::atomic<uint64_t> end_ = 0;
};

}  // namespace eqd::site
