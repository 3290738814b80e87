#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <mutex>
#include <string>

namespace eqd::inline support {

// The cores that this process may run on. A container or taskset(1) may allow fewer than there are.
unsigned usable_cores();

// Calls work(thread) on each of so many threads, the caller's among them, or on fewer if the system
// has no room for more. An exception is passed on once all have ended.
void on_threads(size_t threads, const std::function<void(unsigned)>& work);

// Calls work(index, thread) for each index below `count`, with `thread` below `threads`.
// A thread takes `batch` neighbours at a time.
template <typename Work>
void in_parallel(unsigned threads, size_t count, size_t batch, Work work) {
  std::atomic<size_t> next = 0;
  on_threads(std::min<size_t>(threads, (count + batch - 1) / batch), [&](unsigned thread) {
    for (size_t first = 0; (first = next.fetch_add(batch)) < count;) {
      for (size_t index = first; index < std::min(first + batch, count); ++index) {
        work(index, thread);
      }
    }
  });
}

// A bar on standard error, if that is a terminal. It goes when the object does.
class Progress {
 public:
  // `weight` is the sum of all that advance() will be given.
  Progress(bool is_wanted, std::string verb, size_t pages, uint64_t weight);
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress();

  // One more page is done. For any thread.
  void advance(uint64_t weight);

 private:
  using Clock = std::chrono::steady_clock;

  const bool is_shown_;
  const std::string verb_;
  const size_t pages_;
  const uint64_t weight_;
  const Clock::time_point start_ = Clock::now();
  std::atomic<size_t> pages_done_ = 0;
  std::atomic<uint64_t> weight_done_ = 0;
  std::mutex drawing_;
  Clock::time_point next_drawing_ = start_;
};

}  // namespace eqd::inline support
