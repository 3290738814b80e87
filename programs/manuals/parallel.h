#pragma once

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <future>
#include <system_error>
#include <vector>

namespace eqd::manuals {

// Calls work(index, thread) for each index below `count`, with `thread` below `threads`.
// A thread takes `batch` neighbours at a time. An exception is passed on once all have ended.
template <typename Work>
void in_parallel(unsigned threads, size_t count, size_t batch, Work work) {
  std::atomic<size_t> next = 0;
  const auto take_batches = [&](unsigned thread) {
    for (size_t first = 0; (first = next.fetch_add(batch)) < count;) {
      for (size_t index = first; index < std::min(first + batch, count); ++index) {
        work(index, thread);
      }
    }
  };
  std::vector<std::future<void>> others;
  for (unsigned thread = 1; thread < threads && thread * batch < count; ++thread) {
    try {
      others.push_back(std::async(std::launch::async, take_batches, thread));
    } catch (const std::system_error&) {
      break;  // the system has no room for another thread, and fewer do the same work
    }
  }
  take_batches(0);
  for (std::future<void>& other : others) other.get();
}

}  // namespace eqd::manuals
