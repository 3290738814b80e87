#pragma once

#include <cstdint>
#include <optional>

namespace eqd::roff {

// What .ad and .na have asked for. Lines are never justified, so that counts as Left.
class Adjustment {
 public:
  // Where lines are flush, if anywhere.
  enum class Mode : uint8_t { Left, Right, Centre };

  // Without a mode, .ad goes back to the one before .na.
  void turn_on(std::optional<Mode> mode) {
    is_on_ = true;
    chosen_ = mode.value_or(chosen_);
  }
  void turn_off() { is_on_ = false; }
  Mode in_force() const { return is_on_ ? chosen_ : Mode::Left; }

 private:
  Mode chosen_ = Mode::Left;
  bool is_on_ = true;
};

}  // namespace eqd::roff
