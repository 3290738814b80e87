#include "programs/manuals/progress.h"

#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <cstdio>

namespace eqd::manuals {
namespace {

constexpr const char* kClearLine = "\r\x1b[K";

size_t terminal_width() {
  winsize size{};
  return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80U;
}

}  // namespace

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
  draw(std::chrono::duration<double>(now - start_).count());
}

void Progress::draw(double seconds) const {
  constexpr size_t kBarColumns = 24;
  const size_t done = pages_done_;
  const double share = static_cast<double>(weight_done_) / static_cast<double>(weight_);
  std::string bar(static_cast<size_t>(share * kBarColumns), '#');
  bar.resize(kBarColumns, '.');
  char line[160];
  std::snprintf(line, std::min(sizeof line, terminal_width()),
                "%s [%s] %zu/%zu, %.0f pages/s, %.0f s left", verb_.c_str(), bar.c_str(), done,
                pages_, static_cast<double>(done) / seconds, std::ceil(seconds / share - seconds));
  std::fprintf(stderr, "%s%s", kClearLine, line);
}

}  // namespace eqd::manuals
