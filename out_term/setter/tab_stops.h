#pragma once

#include <cstddef>

#include "core/memory/arena.h"

namespace eqd::term {

// Columns, counted from the start of a line's text, that a tab advances to.
class TabStops {
 public:
  // Some stops, as .ta gives them. Only a stop past all before it can be the first past a column,
  // so the others are left out.
  struct List {
    ArenaVector<size_t> ascending;
    size_t last = 0;  // as given, even if it was left out

    void add(Arena& arena, size_t column) {
      last = column;
      if (ascending.empty() || column > ascending.back()) ascending.push_back(arena, column);
    }
  };

  constexpr explicit TabStops(size_t interval) : interval_(interval) {}
  // The pattern repeats after the fixed stops.
  TabStops(const List& fixed, const List& pattern) : fixed_(fixed), pattern_(pattern) {}

  // The first stop past `column`; `column` itself if there is none.
  size_t next(size_t column) const;

 private:
  List fixed_;
  List pattern_;
  size_t interval_ = 0;  // not 0: the lists are empty and this is the pattern
};

inline constexpr TabStops kHalfInchTabs(5);

}  // namespace eqd::term
