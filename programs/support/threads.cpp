#include "programs/support/threads.h"

#include <sched.h>
#include <unistd.h>

#include <cstdio>
#include <exception>
#include <thread>
#include <vector>

#include "programs/support/environment.h"

namespace eqd::inline support {
namespace {

constexpr const char* kClearLine = "\r\x1b[K";

}  // namespace

unsigned usable_cores() {
#ifdef __linux__
  if (cpu_set_t allowed; sched_getaffinity(0, sizeof allowed, &allowed) == 0) {
    return static_cast<unsigned>(CPU_COUNT(&allowed));
  }
#endif
  return std::max(std::thread::hardware_concurrency(), 1U);
}

void on_threads(size_t threads, const std::function<void(unsigned)>& work) {
  std::vector<std::exception_ptr> failures(std::max<size_t>(threads, 1));
  const auto attempt = [&](unsigned thread) {
    try {
      work(thread);
    } catch (...) {
      failures[thread] = std::current_exception();
    }
  };
  std::vector<std::thread> others;
  for (unsigned thread = 1; thread < threads; ++thread) {
    try {
      others.emplace_back(attempt, thread);
    } catch (const std::exception&) {
      break;  // those that did start do all the work
    }
  }
  attempt(0);
  for (std::thread& other : others) other.join();
  for (const std::exception_ptr& failure : failures) {
    if (failure) std::rethrow_exception(failure);
  }
}

Progress::Progress(bool is_wanted, std::string verb, size_t pages, uint64_t weight)
    : is_shown_(is_wanted && isatty(STDERR_FILENO) != 0),
      verb_(std::move(verb)),
      pages_(pages),
      weight_(weight) {}

Progress::~Progress() {
  if (is_shown_) std::fputs(kClearLine, stderr);
}

void Progress::advance(uint64_t weight) {
  if (!is_shown_) return;
  ++pages_done_;
  weight_done_ += weight;
  const std::unique_lock lock(drawing_, std::try_to_lock);
  const Clock::time_point now = Clock::now();
  if (!lock || now < next_drawing_) return;
  next_drawing_ = now + std::chrono::milliseconds(100);
  const double seconds = std::chrono::duration<double>(now - start_).count();
  constexpr size_t kBarColumns = 24;
  const size_t done = pages_done_;
  const double share = static_cast<double>(weight_done_) / static_cast<double>(weight_);
  std::string bar(static_cast<size_t>(share * kBarColumns), '#');
  bar.resize(kBarColumns, '.');
  char line[160];
  std::snprintf(line, std::min(sizeof line, columns_of(STDERR_FILENO).value_or(80)),
                "%s [%s] %zu/%zu, %.0f pages/s, %.0f s left", verb_.c_str(), bar.c_str(), done,
                pages_, static_cast<double>(done) / seconds, seconds / share - seconds + 0.5);
  std::fprintf(stderr, "%s%s", kClearLine, line);
}

}  // namespace eqd::inline support
