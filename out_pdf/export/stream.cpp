#include "out_pdf/export/stream.h"

#include <algorithm>
#include <ctime>

#include "core/tree/date.h"

namespace eqd::print {

std::optional<std::string> source_date() {
  const std::optional<std::time_t> time = source_time();
  if (!time) return {};
  std::tm parts{};
  gmtime_r(&*time, &parts);
  char text[32];
  return std::string(text, std::strftime(text, sizeof text, "%Y-%m-%dT%H:%M:%SZ", &parts));
}

Stream::Stream(Format format, Buffer& out) : out_(out), line_start_(out.size()) {
  if (format == Format::Svg) {
    unsteady_start_ = "<g id=\"surface";
    steady_line_ = "<g>\n";
  } else if (const std::optional<std::string> date = source_date(); date && format == Format::Ps) {
    unsteady_start_ = "%%CreationDate:";
    steady_line_ = "%%CreationDate: " + *date + "\n";
  }
}

void Stream::end_line() {
  if (out_.view().substr(line_start_).starts_with(unsteady_start_)) {
    out_.truncate(line_start_);
    out_.append(steady_line_);
    unsteady_start_ = {};
  }
  line_start_ = out_.size();
}

bool Stream::take(std::string_view bytes) noexcept {
  if (failure_) return false;
  try {
    while (!unsteady_start_.empty() && !bytes.empty()) {
      const size_t size = std::min(bytes.find('\n'), bytes.size() - 1) + 1;
      out_.append(bytes.substr(0, size));
      bytes.remove_prefix(size);
      if (out_.back() == '\n') end_line();
    }
    out_.append(bytes);
  } catch (...) {
    failure_ = std::current_exception();
  }
  return !failure_;
}

void Stream::check() const {
  if (failure_) std::rethrow_exception(failure_);
}

}  // namespace eqd::print
