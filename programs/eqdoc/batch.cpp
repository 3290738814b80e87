#include "programs/eqdoc/batch.h"

#include <condition_variable>
#include <exception>
#include <map>
#include <mutex>
#include <optional>
#include <system_error>
#include <thread>
#include <utility>
#include <vector>

namespace eqd::cli {
namespace {

// No file is begun while more than this waits for its turn.
constexpr size_t kMostWaitingBytes = size_t{2} << 20;

struct Result {
  Outcome outcome;
  std::exception_ptr failure;
};

// A thread whose file's turn has come hands its outcome over, and then those that waited for it.
// Any other leaves a copy, and goes on to the next file.
class Batch {
 public:
  Batch(std::span<char* const> files, const std::function<PageMaker()>& new_maker,
        const std::function<bool(const Outcome&)>& take)
      : files_(files), new_maker_(new_maker), take_(take) {}

  void work() noexcept {
    try {
      PageMaker maker = new_maker_();
      while (const std::optional<size_t> index = begin_file()) {
        submit(*index, attempt(maker, files_[*index]));
      }
    } catch (...) {
      end(std::current_exception());
    }
  }

  void throw_any_failure() const {
    if (failure_) std::rethrow_exception(failure_);
  }

 private:
  static Result attempt(PageMaker& maker, const char* path) {
    try {
      return {maker.file(path), nullptr};
    } catch (...) {
      return {{}, std::current_exception()};
    }
  }

  std::optional<size_t> begin_file() {
    std::unique_lock lock(mutex_);
    has_room_.wait(lock, [&] { return is_over_ || waiting_bytes_ <= kMostWaitingBytes; });
    if (is_over_ || next_ == files_.size()) return std::nullopt;
    return next_++;
  }

  void submit(size_t index, Result result) {
    std::unique_lock lock(mutex_);
    if (index != turn_) {
      lock.unlock();
      result.outcome.keep();
      lock.lock();
    }
    if (index != turn_) {
      waiting_bytes_ += result.outcome.size();
      waiting_.emplace(index, std::move(result));
      return;
    }
    while (!is_over_) {
      lock.unlock();  // the turn is this thread's until it moves it on
      if (result.failure) return end(result.failure);
      if (!take_(result.outcome)) return end(nullptr);
      lock.lock();
      auto next = waiting_.extract(++turn_);
      if (next.empty()) break;
      result = std::move(next.mapped());
      waiting_bytes_ -= result.outcome.size();
      has_room_.notify_all();
    }
  }

  void end(std::exception_ptr failure) {
    const std::lock_guard lock(mutex_);
    if (!std::exchange(is_over_, true)) failure_ = std::move(failure);
    has_room_.notify_all();
  }

  const std::span<char* const> files_;
  const std::function<PageMaker()>& new_maker_;
  const std::function<bool(const Outcome&)>& take_;

  std::mutex mutex_;
  std::condition_variable has_room_;
  size_t next_ = 0;  // the first file that is not begun
  size_t turn_ = 0;  // the first that is not handed over
  std::map<size_t, Result> waiting_;
  size_t waiting_bytes_ = 0;
  bool is_over_ = false;
  std::exception_ptr failure_;
};

}  // namespace

void format_batch(std::span<char* const> files, size_t jobs,
                  const std::function<PageMaker()>& new_maker,
                  const std::function<bool(const Outcome&)>& take) {
  Batch batch(files, new_maker, take);
  std::vector<std::thread> threads;
  threads.reserve(jobs);
  while (threads.size() + 1 < jobs) {
    try {
      threads.emplace_back([&] { batch.work(); });
    } catch (const std::system_error&) {
      break;  // those that did start do it all
    }
  }
  batch.work();
  for (std::thread& thread : threads) thread.join();
  batch.throw_any_failure();
}

}  // namespace eqd::cli
