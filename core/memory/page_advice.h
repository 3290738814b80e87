#pragma once

#include <cstddef>

// A long document otherwise spends as much time in page faults as in formatting. Where the
// system takes no such advice, these do nothing.
namespace eqd {

// Asks for huge pages behind a large allocation. Does nothing for a small one.
void prefer_huge_pages(void* start, size_t size);

// Maps all pages of an allocation that is about to be filled, in half the time of their faults.
void map_pages_now(void* start, size_t size);

}  // namespace eqd
