#pragma once

#include <cstddef>
#include <vector>

namespace eqd::term {

// Columns, counted from the start of a line's text, that a tab advances to.
class TabStops {
 public:
  // Half an inch, the default.
  static constexpr size_t kDefaultInterval = 5;

  void clear();
  void set_every(size_t columns);
  // A stop at `column`, or that far past the stop added last.
  void add(size_t column, bool relative);
  // Stops added from now on form a pattern that repeats after the others.
  void begin_pattern() { in_pattern_ = true; }

  // The first stop past `column`; `column` itself if there is none.
  size_t next(size_t column) const;

 private:
  // Only a stop past all before it can be the first past a column, so the lists ascend.
  struct Stops {
    std::vector<size_t> ascending;
    size_t last = 0;
  };

  Stops fixed_;
  Stops pattern_;
  size_t interval_ = kDefaultInterval;  // not 0: the lists are empty and this is the pattern
  bool in_pattern_ = false;
};

}  // namespace eqd::term
