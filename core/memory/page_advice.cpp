#include "core/memory/page_advice.h"

#include <sys/mman.h>
#include <unistd.h>

#include <cstdint>

namespace eqd {
namespace {

// From the start of its first page: realloc cannot remap a range that the advice has split.
[[maybe_unused]] void advise(void* start, size_t size, int advice) {
  const auto page = static_cast<uintptr_t>(sysconf(_SC_PAGESIZE));
  const size_t before = reinterpret_cast<uintptr_t>(start) % page;
  madvise(static_cast<char*>(start) - before, before + size, advice);
}

}  // namespace

void prefer_huge_pages([[maybe_unused]] void* start, [[maybe_unused]] size_t size) {
#ifdef MADV_HUGEPAGE
  constexpr size_t kLarge = size_t{6} << 20;
  if (size >= kLarge) advise(start, size, MADV_HUGEPAGE);
#endif
}

void map_pages_now([[maybe_unused]] void* start, [[maybe_unused]] size_t size) {
#ifdef MADV_POPULATE_WRITE
  advise(start, size, MADV_POPULATE_WRITE);
#endif
}

}  // namespace eqd
