#pragma once

namespace eqd::roff {

// .ad and .na
struct Adjustment {
  char mode = 'l';
  bool on = true;
  char in_force = 'l';  // as the tree has it
};

}  // namespace eqd::roff
