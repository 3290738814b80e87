#pragma once

#include <cstddef>

#include "core/memory/arena.h"
#include "core/text/length.h"

namespace eqd::term {

// The places that a tab advances to, in basic units.
class TabStops {
 public:
  // Some stops, as .ta gives them. Only a stop past all before it can be the first past a place,
  // so the others are left out.
  struct List {
    ArenaVector<size_t> ascending;
    size_t last = 0;  // as given, even if it was left out

    void add(Arena& arena, size_t place) {
      last = place;
      if (ascending.empty() || place > ascending.back()) ascending.push_back(arena, place);
    }
  };

  constexpr explicit TabStops(size_t columns) : interval_(columns * kUnitsPerColumn) {}
  // The pattern repeats after the fixed stops.
  TabStops(const List& fixed, const List& pattern) : fixed_(fixed), pattern_(pattern) {}

  // The first stop past `place`; `place` itself if there is none.
  size_t next(size_t place) const;

 private:
  List fixed_;
  List pattern_;
  size_t interval_ = 0;  // not 0: the lists are empty and this is the pattern
};

inline constexpr TabStops kHalfInchTabs(5);

// Measures the tabs of one line, from left to right.
class Tabulator {
 public:
  // They count from so many columns before the start of the line.
  explicit Tabulator(const TabStops& stops = kHalfInchTabs, size_t lead = 0)
      : stops_(&stops), origin_(-units(lead)) {}

  // The blank that joins an input line to the one before is no part of it.
  void start_input_line(size_t column, char first) {
    origin_ = units(column + (first == ' ' ? 1 : 0));
  }
  // The column after a tab. What rounding adds to one tab is not taken from the next.
  size_t pass(size_t column);

 private:
  static ptrdiff_t units(size_t columns) {
    return static_cast<ptrdiff_t>(columns) * kUnitsPerColumn;
  }

  const TabStops* stops_;
  ptrdiff_t origin_;
};

}  // namespace eqd::term
