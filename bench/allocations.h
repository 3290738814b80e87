#pragma once

#include <cstddef>

namespace eqd::bench {

// How often this thread has asked for heap memory. The program is linked with --wrap for it.
size_t allocations();

}  // namespace eqd::bench
