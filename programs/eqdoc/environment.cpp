#include "programs/eqdoc/environment.h"

#include <langinfo.h>
#include <sched.h>
#include <sys/ioctl.h>
#include <unistd.h>
#ifdef __APPLE__
#include <xlocale.h>
#endif

#include <algorithm>
#include <charconv>
#include <clocale>
#include <cstdlib>
#include <thread>

namespace eqd::cli {
namespace {

constexpr size_t kMaxWidth = 1000;  // of -O width
constexpr size_t kRightMargin = 2;  // as the default of 78 leaves on 80 columns

std::optional<size_t> columns_of(int descriptor) {
  winsize size{};
  if (ioctl(descriptor, TIOCGWINSZ, &size) != 0 || size.ws_col == 0) return std::nullopt;
  return size.ws_col;
}

std::optional<size_t> positive_number(std::string_view text) {
  size_t number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error != std::errc() || end != text.data() + text.size() || number == 0) return std::nullopt;
  return number;
}

}  // namespace

std::string_view environment(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr ? "" : value;
}

eqdoc::Format locale_format() {
  locale_t locale = newlocale(LC_CTYPE_MASK, "", nullptr);
  if (locale == nullptr) return eqdoc::Format::Ascii;
  const bool is_utf8 = std::string_view(nl_langinfo_l(CODESET, locale)) == "UTF-8";
  freelocale(locale);
  return is_utf8 ? eqdoc::Format::Utf8 : eqdoc::Format::Ascii;
}

size_t usable_cores() {
#ifdef __linux__
  if (cpu_set_t allowed; sched_getaffinity(0, sizeof allowed, &allowed) == 0) {
    return static_cast<size_t>(CPU_COUNT(&allowed));
  }
#endif
  return std::max(std::thread::hardware_concurrency(), 1U);
}

std::optional<size_t> output_columns() { return columns_of(STDOUT_FILENO); }

std::optional<size_t> preferred_width() {
  if (const auto width = positive_number(environment("MANWIDTH"))) {
    return std::min(*width, kMaxWidth);
  }
  // In `eqdoc page | less`, only standard error is still the terminal.
  for (const int descriptor : {STDOUT_FILENO, STDERR_FILENO, STDIN_FILENO}) {
    if (const auto columns = columns_of(descriptor)) {
      return std::clamp(*columns, kRightMargin + 1, kMaxWidth + kRightMargin) - kRightMargin;
    }
  }
  return std::nullopt;
}

}  // namespace eqd::cli
