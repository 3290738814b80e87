#pragma once

#include <cstddef>

namespace eqd {

// Bytes of stack that the calling thread has left; 0 if the system does not tell, as on the
// stack of a coroutine.
size_t stack_room();

}  // namespace eqd
