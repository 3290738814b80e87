#pragma once

#include <cstddef>

namespace eqd {

// Asks the system to back a large allocation with huge pages. A very long document otherwise
// spends more time in page faults than in formatting. Does nothing for a small one.
void prefer_huge_pages(void* start, size_t size);

}  // namespace eqd
