#pragma once

#include <algorithm>
#include <string_view>
#include <utility>

#include "core/text/ascii.h"
#include "core/text/length.h"

namespace eqd::roff {

// A length that a request such as .ll sets, or changes by a signed amount. Without an argument,
// the request goes back to the length before.
class Measure {
 public:
  explicit Measure(int units) : units_(units), previous_(units) {}

  int units() const { return units_; }

  void set(std::string_view argument) {
    constexpr int kLongest = 100'000'000;
    const auto parsed = parse_length(argument, Unit::Em);
    if (!parsed) return std::swap(units_, previous_);
    const int base = is_one_of(argument[0], "+-") ? units_ : 0;
    previous_ = std::exchange(units_, std::clamp(base + parsed->length.basic_units(), 0, kLongest));
  }

 private:
  int units_;
  int previous_;
};

}  // namespace eqd::roff
