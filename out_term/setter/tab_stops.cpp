#include "out_term/setter/tab_stops.h"

#include <algorithm>

namespace eqd::term {

size_t TabStops::next(size_t place) const {
  if (interval_ != 0) return (place / interval_ + 1) * interval_;
  const auto fixed = std::ranges::upper_bound(fixed_.ascending, place);
  if (fixed != fixed_.ascending.end()) return *fixed;
  if (pattern_.last == 0) return place;

  const size_t reach = pattern_.ascending.back();
  size_t start = fixed_.last;
  if (place >= start + reach)
    start += ((place - start - reach) / pattern_.last + 1) * pattern_.last;
  return start + *std::ranges::upper_bound(pattern_.ascending, place - std::min(place, start));
}

size_t Tabulator::pass(size_t column) {
  const auto from = static_cast<size_t>(std::max<ptrdiff_t>(units(column) - origin_, 0));
  const size_t stop = stops_->next(from);
  column += nearest_column(stop - from);
  origin_ = units(column) - static_cast<ptrdiff_t>(stop);
  return column;
}

}  // namespace eqd::term
