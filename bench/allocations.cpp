#include "bench/allocations.h"

namespace {
thread_local size_t count = 0;  // NOLINT(*-non-const-global-variables): malloc takes no context
}

size_t eqd::bench::allocations() { return count; }

// The linker's --wrap dictates these names. libstdc++ is linked statically, so operator new
// comes through here too.
// NOLINTBEGIN(bugprone-reserved-identifier,readability-identifier-naming)
extern "C" {
void* __real_malloc(size_t size);
void* __real_realloc(void* block, size_t size);

void* __wrap_malloc(size_t size) {
  ++count;
  return __real_malloc(size);
}

void* __wrap_realloc(void* block, size_t size) {
  ++count;
  return __real_realloc(block, size);
}
}
// NOLINTEND(bugprone-reserved-identifier,readability-identifier-naming)
