#include "out_term/setter/tab_stops.h"

#include <algorithm>

namespace eqd::term {

size_t TabStops::next(size_t column) const {
  if (interval_ != 0) return (column / interval_ + 1) * interval_;
  const auto fixed = std::ranges::upper_bound(fixed_.ascending, column);
  if (fixed != fixed_.ascending.end()) return *fixed;
  if (pattern_.last == 0) return column;

  const size_t reach = pattern_.ascending.back();
  size_t start = fixed_.last;
  if (column >= start + reach)
    start += ((column - start - reach) / pattern_.last + 1) * pattern_.last;
  return start + *std::ranges::upper_bound(pattern_.ascending, column - std::min(column, start));
}

}  // namespace eqd::term
