#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>

namespace eqd::html {

// Places on a line are counted in the columns of a terminal. None lies past this one.
inline constexpr int kLastColumn = 160;

// What a tab stop lines up of the text that follows its tab.
enum class Stop : uint8_t { None, Left, Centre, Right };

struct TabStops {
  // Those that a macro package gives a page.
  static constexpr TabStops every(int columns) {
    TabStops stops{.interval = columns};
    for (int column = columns; column <= kLastColumn; column += columns)
      stops.set(column, Stop::Left);
    return stops;
  }

  constexpr Stop at(int column) const { return by_column.at(static_cast<size_t>(column)); }
  constexpr void set(int column, Stop stop) { by_column.at(static_cast<size_t>(column)) = stop; }

  // Where text of that width starts after a tab at `column`. None past the last stop.
  constexpr std::optional<int> start_after(int column, int width) const {
    int stop = column + 1;
    while (stop <= kLastColumn && at(stop) == Stop::None) ++stop;
    if (stop > kLastColumn) return std::nullopt;
    const int start = stop - (at(stop) == Stop::Right    ? width
                              : at(stop) == Stop::Centre ? width / 2
                                                         : 0);
    return std::max(start, column + 1);
  }

  std::array<Stop, kLastColumn + 1> by_column{};
  int interval = 0;  // 0 for stops that the page has set
};

inline constexpr TabStops kHalfInchStops = TabStops::every(5);
inline constexpr TabStops kBrowserStops = TabStops::every(8);

}  // namespace eqd::html
