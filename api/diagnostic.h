#pragma once

#include <string>
#include <string_view>

#include "api/include/eqdoc.hpp"

// How messages are spelled, by the library and by the commands.
namespace eqd {

// "STYLE", "WARNING" and so on.
std::string_view level_name(eqdoc::Level level);

// The text with '?' for each control character but tab, so that a terminal only shows it.
std::string without_controls(std::string_view text);

}  // namespace eqd
