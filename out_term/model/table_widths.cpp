#include "out_term/model/table_widths.h"

#include <algorithm>
#include <numeric>

namespace eqd::term {
namespace {

size_t width_with_gaps(std::span<const size_t> widths) {
  return std::accumulate(widths.begin(), widths.end(), kColumnGap * (widths.size() - 1));
}

// Cells of one column come first, so that a span adds only what they have left lacking.
std::vector<size_t> widths_for(std::span<const WidthWish> wishes, size_t columns,
                               size_t WidthWish::* wanted) {
  std::vector<size_t> widths(columns, 1);
  for (const WidthWish& wish : wishes) {
    if (wish.columns == 1) widths[wish.first] = std::max(widths[wish.first], wish.*wanted);
  }
  for (const WidthWish& wish : wishes) {
    const std::span<size_t> spanned = std::span(widths).subspan(wish.first, wish.columns);
    size_t lacking = wish.*wanted - std::min(wish.*wanted, width_with_gaps(spanned));
    for (size_t left = spanned.size(); left > 0; --left) {
      spanned[left - 1] += lacking / left;
      lacking -= lacking / left;
    }
  }
  return widths;
}

}  // namespace

std::vector<size_t> share_widths(std::span<const WidthWish> wishes, size_t columns, size_t room) {
  std::vector<size_t> widths = widths_for(wishes, columns, &WidthWish::least);
  const std::vector<size_t> most = widths_for(wishes, columns, &WidthWish::most);
  if (width_with_gaps(most) <= room) return {most.begin(), most.end()};

  const auto lack = [&](size_t column) {
    return most[column] - std::min(most[column], widths[column]);
  };
  std::vector<size_t> order(columns);
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, lack);
  size_t spare = room - std::min(room, width_with_gaps(widths));
  for (size_t rank = 0; rank < columns; ++rank) {
    const size_t share = std::min(lack(order[rank]), spare / (columns - rank));
    widths[order[rank]] += share;
    spare -= share;
  }
  return widths;
}

}  // namespace eqd::term
