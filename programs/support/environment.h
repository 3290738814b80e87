#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

#include "api/include/eqdoc.hpp"

// What a program learns from its surroundings.
namespace eqd::inline support {

// Empty if the variable is unset.
std::string_view environment(const char* name);

// Utf8 or Ascii, as LC_CTYPE asks.
eqdoc::Format locale_format();

// The width of the terminal that the descriptor is, if it is one.
std::optional<size_t> columns_of(int descriptor);

// The width of any terminal that the program has. In `eqdoc page | less`, only standard error and
// standard input are still the terminal.
std::optional<size_t> terminal_columns();

}  // namespace eqd::inline support
