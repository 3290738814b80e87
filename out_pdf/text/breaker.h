#pragma once

#include <cstddef>

#include "core/memory/record_buffer.h"
#include "out_pdf/text/pieces.h"
#include "out_pdf/text/style.h"

namespace eqd::print {

// A line whose gaps would have to grow by more than this many times their stretch is left short.
inline constexpr double kLoosest = 4;

// Chooses the breaks of a paragraph all together, for the least sum of costs, after Knuth and
// Plass. A line holds a bounded number of pieces, so the time is linear.
class Breaker {
 public:
  explicit Breaker(Arena& account) : nodes_(account), ends_(account) {}

  // The number of pieces up to the end of each line. Only the last piece may have `ends_line`.
  std::span<const size_t> find_ends(Pieces pieces, const Measure& measure);

 private:
  // The place before a piece: the sums over all that precedes it, and the best way to get there.
  struct Node {
    double width = 0;
    double stretch = 0;
    double shrink = 0;
    double cost = 0;
    size_t line_start = 0;
  };

  void reach(size_t end, Pieces pieces, const Measure& measure);

  RecordBuffer<Node> nodes_;
  RecordBuffer<size_t> ends_;
};

}  // namespace eqd::print
