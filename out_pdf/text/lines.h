#pragma once

#include <span>
#include <string_view>

#include "out_pdf/math/formula.h"
#include "out_pdf/studio.h"
#include "out_pdf/text/breaker.h"
#include "out_pdf/text/style.h"

namespace eqd::print {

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

  explicit LineSetter(Studio& studio);

  Lines set(model::Inlines inlines, const TextStyle& style, const Measure& measure);
  Lines set(const Formula& formula, const TextStyle& style, const Measure& measure);
  Extent extent(model::Inlines inlines, const TextStyle& style, Filling filling);

  // One line, which ends with an ellipsis if there is more than `width` holds.
  const Frame& line(model::Inlines inlines, const TextStyle& style, double width);
  const Frame& line(std::string_view text, const TextStyle& style, double width);

 private:
  void cut(model::Inlines inlines, const TextStyle& style, const Measure& measure);
  Lines break_pieces(const TextStyle& style, Measure measure);
  const Frame& make_line(Pieces pieces, const TextStyle& style, const Measure& measure,
                         bool is_last);
  void place(Pieces pieces);

  Studio& studio_;
  Breaker breaker_;
  RecordBuffer<Piece> pieces_;
  RecordBuffer<double> lefts_;  // of the pieces of one line
  RecordBuffer<const Frame*> lines_;
  FrameBuilder builder_;
};

}  // namespace eqd::print
