#pragma once

#include <atomic>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <mutex>
#include <string>

namespace eqd::manuals {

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

  void draw(double seconds) const;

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

}  // namespace eqd::manuals
