#include "api/stack_bounds.h"

#include <pthread.h>
#include <sys/resource.h>

#include <algorithm>
#include <cstdint>

#if defined(__linux__)
#include <sys/auxv.h>
#elif defined(__FreeBSD__)
#include <pthread_np.h>
#endif

namespace eqd {
namespace {

// Stacks grow downward, from `top`.
struct Bounds {
  uintptr_t top = 0;
  size_t size = 0;

  bool holds(uintptr_t address) const { return address < top && top - address < size; }
};

#if defined(__linux__) || defined(__FreeBSD__)
Bounds bounds_of_thread() {
  pthread_attr_t attributes;
#if defined(__linux__)
  if (pthread_getattr_np(pthread_self(), &attributes) != 0) return {};
#else
  pthread_attr_init(&attributes);
  pthread_attr_get_np(pthread_self(), &attributes);
#endif
  void* bottom = nullptr;
  size_t size = 0;
  pthread_attr_getstack(&attributes, &bottom, &size);
  pthread_attr_destroy(&attributes);
  return {reinterpret_cast<uintptr_t>(bottom) + size, size};
}
#elif defined(__APPLE__)
Bounds bounds_of_thread() {
  return {reinterpret_cast<uintptr_t>(pthread_get_stackaddr_np(pthread_self())),
          pthread_get_stacksize_np(pthread_self())};
}
#else
Bounds bounds_of_thread() { return {}; }
#endif

// glibc would read /proc to tell these, which takes as long as formatting a small page. The
// program's name is the first thing that Linux puts on the stack.
Bounds bounds_of_main_thread() {
#if defined(__linux__)
  constexpr rlim_t kPlenty = rlim_t{64} << 20;  // that far, no other mapping is in the way
  rlimit limit{};
  if (getrlimit(RLIMIT_STACK, &limit) == 0) {
    return {getauxval(AT_EXECFN), static_cast<size_t>(std::min(limit.rlim_cur, kPlenty))};
  }
#endif
  return {};
}

}  // namespace

size_t stack_room() {
  const auto here = reinterpret_cast<uintptr_t>(__builtin_frame_address(0));
  Bounds bounds = bounds_of_main_thread();
  if (!bounds.holds(here)) bounds = bounds_of_thread();
  return bounds.holds(here) ? bounds.size - (bounds.top - here) : 0;
}

}  // namespace eqd
