#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace eqd::term {

inline constexpr size_t kColumnGap = 3;

// What a cell asks of the columns that it spans.
struct WidthWish {
  size_t first = 0;
  size_t columns = 1;
  size_t least = 0;  // its widest word, or for a cell that is not filled its widest line
  size_t most = 0;   // with no line broken
};

// Each column gets its least width, and what is left of the room goes to those that could use
// more, the most modest first. The gaps between them count toward `room`.
std::vector<size_t> share_widths(std::span<const WidthWish> wishes, size_t columns, size_t room);

}  // namespace eqd::term
