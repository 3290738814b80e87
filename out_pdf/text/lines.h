#pragma once

#include <cstddef>
#include <span>
#include <string_view>

#include "out_pdf/text/pieces.h"

namespace eqd::print {

// A line whose gaps would have to grow by more than this many times their stretch is left short.
inline constexpr double kLoosest = 4;

// Chooses the breaks of a paragraph all together, for the least sum of costs, after Knuth and
// Plass. A line holds a bounded number of pieces, so the time is linear.
class LineBreaker {
 public:
  explicit LineBreaker(Arena& account) : nodes_(account), ends_(account) {}

  // The number of pieces up to the end of each line. Only the last piece may have `ends_line`.
  std::span<const size_t> find_ends(Pieces pieces, const LineMeasure& measure);

 private:
  // The place before a piece: the sums over all that precedes it, and the best way to get there.
  struct Node {
    double width = 0;
    double stretch = 0;
    double shrink = 0;
    double cost = 0;
    size_t line_start = 0;
  };

  void reach(size_t end, Pieces pieces, const LineMeasure& measure);

  RecordBuffer<Node> nodes_;
  RecordBuffer<size_t> ends_;
};

// The part of a line's height that lies above its baseline, in ems.
inline constexpr double kLineAscent = 0.93;

// How wide a paragraph is with no line broken, and with all broken that well may be.
struct Extent {
  double widest = 0;
  double narrowest = 0;
};

// Sets paragraphs. The lines that it returns are good until the next call; their frames last.
class LineSetter {
 public:
  using Lines = std::span<const Frame* const>;

  explicit LineSetter(BookContext& book) : book_(book) {}

  Lines set(model::Inlines inlines, const TextStyle& style, const LineMeasure& measure);
  Lines set(const SetFormula& formula, const TextStyle& style, const LineMeasure& measure);
  Extent extent(model::Inlines inlines, const TextStyle& style, Filling filling);

  // One line, which ends with an ellipsis if there is more than `width` holds.
  const Frame& line(model::Inlines inlines, const TextStyle& style, double width);
  const Frame& line(std::string_view text, const TextStyle& style, double width);

 private:
  void cut(model::Inlines inlines, const TextStyle& style, const LineMeasure& measure);
  Lines break_pieces(const TextStyle& style, LineMeasure measure);
  const Frame& make_line(Pieces pieces, const TextStyle& style, const LineMeasure& measure,
                         bool is_last);
  void place(Pieces pieces);

  BookContext& book_;
  LineBreaker breaker_{book_.arena};
  RecordBuffer<Piece> pieces_{book_.arena};
  RecordBuffer<double> lefts_{book_.arena};  // of the pieces of one line
  RecordBuffer<const Frame*> lines_{book_.arena};
  FrameBuilder builder_{book_.arena};
};

}  // namespace eqd::print
