#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

#include "api/include/eqdoc.hpp"

// What the command learns from its surroundings.
namespace eqd::cli {

// Empty if the variable is unset.
std::string_view environment(const char* name);

// Utf8 or Ascii, as LC_CTYPE asks.
eqdoc::Format locale_format();

// The columns of the terminal that standard output is.
std::optional<size_t> output_columns();

// For -O width=auto: from MANWIDTH, or else from any terminal that the command has.
std::optional<size_t> preferred_width();

// Those that this process may run on.
size_t usable_cores();

}  // namespace eqd::cli
