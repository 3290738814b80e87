#include "programs/eqdoc-tree/heap.h"

#include <sys/mman.h>

#include <cstdint>

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace eqd::site {

HeapPadding start_heap_on_huge_pages([[maybe_unused]] int megabytes) {
#if defined(__GLIBC__) && defined(MADV_HUGEPAGE)
  constexpr int kHugePage = 2 << 20;
  const int advised = megabytes << 20;
  constexpr size_t kProbe = 256 << 10;  // more than the heap has yet
  mallopt(M_MMAP_THRESHOLD, 2 * kHugePage);
  mallopt(M_TOP_PAD, advised + kHugePage);
  mallopt(M_TRIM_THRESHOLD, 4 * advised);
  // The probe makes the heap grow. The padding, which is never touched, then takes the heap's
  // top to the start of a huge page past the probe.
  HeapPadding probe(std::malloc(kProbe), std::free);
  if (probe == nullptr) return probe;
  const size_t past = kProbe + kHugePage / 16;
  const size_t gap =
      past + kHugePage - (reinterpret_cast<uintptr_t>(probe.get()) + past) % kHugePage;
  madvise(static_cast<char*>(probe.get()) + gap, static_cast<size_t>(advised), MADV_HUGEPAGE);
  probe.reset();
  HeapPadding padding(std::malloc(gap), std::free);
  mallopt(M_MMAP_THRESHOLD, advised / 2);
  return padding;
#else
  return {nullptr, std::free};
#endif
}

}  // namespace eqd::site
