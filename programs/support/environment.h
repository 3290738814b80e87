#pragma once

#include <langinfo.h>
#include <sys/ioctl.h>
#include <unistd.h>
#ifdef __APPLE__
#include <xlocale.h>
#endif

#include <clocale>
#include <cstddef>
#include <cstdlib>
#include <optional>
#include <string_view>

#include "api/include/eqdoc.hpp"

// What a program learns from its surroundings.
namespace eqd::inline support {

// Empty if the variable is unset.
inline std::string_view environment(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr ? "" : value;
}

// Utf8 or Ascii, as LC_CTYPE asks.
inline eqdoc::Format locale_format() {
  locale_t locale = newlocale(LC_CTYPE_MASK, "", nullptr);
  if (locale == nullptr) return eqdoc::Format::Ascii;
  const bool is_utf8 = std::string_view(nl_langinfo_l(CODESET, locale)) == "UTF-8";
  freelocale(locale);
  return is_utf8 ? eqdoc::Format::Utf8 : eqdoc::Format::Ascii;
}

// The width of the terminal that the descriptor is, if it is one.
inline std::optional<size_t> columns_of(int descriptor) {
  winsize size{};
  if (ioctl(descriptor, TIOCGWINSZ, &size) != 0 || size.ws_col == 0) return std::nullopt;
  return size.ws_col;
}

// The width of any terminal that the program has. In `eqdoc page | less`, only standard error and
// standard input are still the terminal.
inline std::optional<size_t> terminal_columns() {
  for (const int descriptor : {STDOUT_FILENO, STDERR_FILENO, STDIN_FILENO}) {
    if (const std::optional<size_t> columns = columns_of(descriptor)) return columns;
  }
  return std::nullopt;
}

}  // namespace eqd::inline support
