#pragma once

#include <cstdint>

namespace eqd {

// As std::lround, for a number well inside the range. That one function would have every run load
// the mathematics library.
constexpr int64_t rounded(double number) {
  const auto whole = static_cast<int64_t>(number);
  const double rest = number - static_cast<double>(whole);
  return whole + (rest >= 0.5 ? 1 : rest <= -0.5 ? -1 : 0);
}

}  // namespace eqd
