#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include "core/memory/arena.h"
#include "out_html/setter/tree.h"

namespace eqd::html {

// A quick test of UTF-8, which errs only toward yes.
bool may_hold_right_to_left(std::string_view text);

// Gives dir="rtl" to each block whose text reads from right to left, and dir="ltr" to the blocks
// inside it that do not. Text reads so if most of its letters do, or outside a <pre> its first.
// dir="auto" would not do, since a sentence of a manual often starts with a command's name.
class Direction {
 public:
  explicit Direction(Arena& arena) : arena_(arena) {}

  // For the normalised parts of a page, in order. One with no such text may be left out, unless
  // it starts inside a reversed block.
  void mark(Tree& part);
  bool is_reversed() const { return !open_.empty(); }

 private:
  void turn(Item& start, bool is_right_to_left);

  Arena& arena_;
  // Whether each open block reads from right to left, from the outermost that does.
  std::vector<bool> open_;
};

}  // namespace eqd::html
