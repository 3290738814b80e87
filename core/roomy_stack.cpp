#include "core/roomy_stack.h"

#include <pthread.h>
#include <signal.h>
#include <sys/resource.h>

#include <algorithm>
#include <condition_variable>
#include <cstdint>
#include <exception>
#include <mutex>
#include <new>
#include <utility>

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

// Bytes of stack that the calling thread has left; 0 if the system does not tell, as on the
// stack of a coroutine.
size_t stack_room() {
  const auto here = reinterpret_cast<uintptr_t>(__builtin_frame_address(0));
  Bounds bounds = bounds_of_main_thread();
  if (!bounds.holds(here)) bounds = bounds_of_thread();
  return bounds.holds(here) ? bounds.size - (bounds.top - here) : 0;
}

// A stack of our own may as well hold the larger frames of the sanitizers.
constexpr size_t kMargin = 4;

// The deepest pages that we know take about a quarter of this.
size_t stack_needed(const Limits& limits) {
  constexpr size_t kBase = size_t{256} << 10;
  constexpr size_t kBytesPerLevel = size_t{3} << 10;
  constexpr size_t kMostLevels = SIZE_MAX / 64 / kBytesPerLevel;
  return kBase + kBytesPerLevel * (std::min(limits.nesting, kMostLevels) +
                                   std::min(limits.macro_depth, kMostLevels));
}

std::exception_ptr failure_of(Callback function) {
  try {
    function();
    return nullptr;
  } catch (...) {
    return std::current_exception();
  }
}

}  // namespace

// The two threads take turns, so nothing that they share needs a lock of its own.
class RoomyStack::Worker {
 public:
  explicit Worker(Callback work) : work_(work) {}

  // On the caller's thread: serves the work's requests until it is done.
  std::exception_ptr run(size_t stack_bytes) {
    const pthread_t thread = start(stack_bytes);
    std::unique_lock lock(mutex_);
    while (turn_.wait(lock, [&] { return is_done_ || request_ != nullptr; }), !is_done_) {
      failure_ = failure_of(*request_);
      request_ = nullptr;
      turn_.notify_one();
    }
    lock.unlock();
    pthread_join(thread, nullptr);
    return failure_;
  }

  // On the worker's thread.
  void ask(Callback request) {
    std::unique_lock lock(mutex_);
    request_ = &request;
    turn_.notify_one();
    turn_.wait(lock, [&] { return request_ == nullptr; });
    if (failure_) std::rethrow_exception(std::exchange(failure_, nullptr));
  }

 private:
  static void* main(void* self) {
    Worker& worker = *static_cast<Worker*>(self);
    std::exception_ptr failure = failure_of(worker.work_);
    const std::lock_guard lock(worker.mutex_);
    worker.failure_ = std::move(failure);
    worker.is_done_ = true;
    worker.turn_.notify_one();
    return nullptr;
  }

  // A stack takes memory only as far as it is used. If the limits ask for more than the system
  // will even reserve, the thread gets what there is.
  pthread_t start(size_t stack_bytes) {
    constexpr size_t kMegabyte = size_t{1} << 20;
    const size_t least = std::min(stack_bytes, stack_needed({}));
    // The program's signals are not for this thread.
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    pthread_t thread{};
    bool is_started = false;
    for (; !is_started && stack_bytes >= least; stack_bytes /= 2) {
      pthread_attr_t attributes;
      pthread_attr_init(&attributes);
      is_started =
          pthread_attr_setstacksize(&attributes, (stack_bytes / kMegabyte + 1) * kMegabyte) == 0 &&
          pthread_create(&thread, &attributes, main, this) == 0;
      pthread_attr_destroy(&attributes);
    }
    pthread_sigmask(SIG_SETMASK, &before, nullptr);
    if (!is_started) throw std::bad_alloc();
    return thread;
  }

  Callback work_;
  std::mutex mutex_;
  std::condition_variable turn_;
  const Callback* request_ = nullptr;
  std::exception_ptr failure_;
  bool is_done_ = false;
};

void RoomyStack::run(Limits limits, const Document* document, Callback work) {
  if (document != nullptr) limits.nesting = std::max(limits.nesting, document->nesting_limit);
  const size_t needed = stack_needed(limits);
  if (stack_room() >= needed) return work();
  Worker worker(work);
  worker_ = &worker;
  const std::exception_ptr failure = failure_of([&] {
    if (const std::exception_ptr thrown = worker.run(kMargin * needed))
      std::rethrow_exception(thrown);
  });
  worker_ = nullptr;
  if (failure) std::rethrow_exception(failure);
}

void RoomyStack::call_back(Callback users_code) const {
  worker_ == nullptr ? users_code() : worker_->ask(users_code);
}

}  // namespace eqd
