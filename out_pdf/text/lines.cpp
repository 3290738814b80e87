#include "out_pdf/text/lines.h"

#include <algorithm>

#include "core/text/unicode.h"
#include "out_pdf/text/break_points.h"
#include "out_pdf/text/columns.h"
#include "out_pdf/text/cutter.h"
#include "out_pdf/text/quotes.h"

namespace eqd::print {
namespace {

using model::Alignment;

constexpr double kUnbounded = 1e7;
constexpr double kGutter = 1.5;  // in ems
// Above and below an equation in a line, in ems.
constexpr double kClearance = 0.08;

// What the lines of a paragraph with ideographs, which fill their em, need besides. In ems.
constexpr double kAirForIdeographs = 0.2;

bool is_ideograph(const Piece& piece) {
  return piece.run != nullptr && !piece.run->is_plain &&
         facts_of(decode_utf8(piece.run->text).code_point).is_unspaced;
}

bool runs_leftward(const Piece& piece) {
  return piece.run != nullptr && piece.run->is_right_to_left;
}

// Mirrors the places of each series of words of Hebrew or Arabic.
void turn_leftward_words(Pieces pieces, RecordBuffer<double>& lefts) {
  for (size_t first = 0; first < pieces.size(); ++first) {
    if (!runs_leftward(pieces[first])) continue;
    size_t last = first;
    while (last + 1 < pieces.size() && runs_leftward(pieces[last + 1])) ++last;
    const double ends = lefts[first] + lefts[last] + pieces[last].width;
    for (size_t i = first; i <= last; ++i) lefts[i] = ends - lefts[i] - pieces[i].width;
    first = last;
  }
}

}  // namespace

LineSetter::LineSetter(Studio& studio)
    : studio_(studio),
      breaker_(studio.arena),
      pieces_(studio.arena),
      lefts_(studio.arena),
      lines_(studio.arena),
      builder_(studio.arena) {}

void LineSetter::place(Pieces pieces) {
  size_t link_start = 0;
  for (size_t i = 0; i < pieces.size(); ++i) {
    const Piece& piece = pieces[i];
    if (piece.run != nullptr) {
      builder_.put({lefts_[i], -piece.rise, Text{piece.run, piece.size, piece.ink}});
    } else if (const Frame* frame = piece.frame) {
      const double clearance = kClearance * piece.size;
      builder_.add(*frame, lefts_[i], -piece.rise);
      builder_.hold(0, frame->ascent + piece.rise + clearance,
                    frame->descent - piece.rise + clearance);
    }
    builder_.bounds().last_note = std::max(builder_.bounds().last_note, piece.note);
    if (i + 1 < pieces.size() && pieces[i + 1].link == piece.link) continue;
    if (piece.link != nullptr) {
      const double left = std::min(lefts_[link_start], lefts_[i]);
      const double right =
          std::max(lefts_[link_start] + pieces[link_start].width, lefts_[i] + piece.width);
      builder_.put({left, -piece.rise - 0.85 * piece.size,
                    Hotspot{piece.link, right - left, 1.1 * piece.size}});
    }
    link_start = i + 1;
  }
}

// It starts at the measure's `first_indent`.
const Frame& LineSetter::make_line(Pieces pieces, const TextStyle& style, const Measure& measure,
                                   bool is_last) {
  double slack = measure.width - measure.first_indent - pieces.back().width;
  double stretch = 0;
  double shrink = 0;
  for (const Piece& piece : pieces.first(pieces.size() - 1)) {
    slack -= piece.width + piece.gap;
    stretch += piece.stretch;
    shrink += piece.shrink;
  }
  const bool is_justified = measure.filling == Filling::Justified;
  const bool stretches = is_justified && !is_last && slack > 0 && slack <= kLoosest * stretch;
  const double growth = stretches ? slack / stretch : 0;
  const double loss = is_justified && slack < 0 && shrink > 0 ? std::min(-slack / shrink, 1.0) : 0;
  double x = measure.first_indent;
  if (measure.alignment == Alignment::Centre) x += std::max(slack, 0.0) / 2;
  if (measure.alignment == Alignment::Right) x += std::max(slack, 0.0);
  lefts_.clear();
  for (const Piece& piece : pieces) {
    lefts_.push_back(x);
    x += piece.width + piece.gap + growth * piece.stretch - loss * piece.shrink;
  }
  builder_.hold(lefts_.back() + pieces.back().width, kLineAscent * style.size,
                (kLeading - kLineAscent) * style.size);
  turn_leftward_words(pieces, lefts_);
  place(pieces);
  return builder_.finish();
}

LineSetter::Lines LineSetter::break_pieces(const TextStyle& style, Measure measure) {
  lines_.clear();
  const double air = std::ranges::any_of(pieces_, is_ideograph) ? kAirForIdeographs / 2 : 0;
  for (Pieces rest(pieces_.begin(), pieces_.size()); !rest.empty();) {
    const auto forced = std::ranges::find_if(rest, &Piece::ends_line) - rest.begin();
    const Pieces part = rest.first(std::min(static_cast<size_t>(forced) + 1, rest.size()));
    Measure room = measure;
    size_t start = 0;
    for (const size_t end : breaker_.find_ends(part, measure)) {
      builder_.hold(0, (kLineAscent + air) * style.size,
                    (kLeading - kLineAscent + air) * style.size);
      lines_.push_back(
          &make_line(part.subspan(start, end - start), style, room, end == part.size()));
      room.first_indent = measure.indent;
      start = end;
    }
    if (measure.filling != Filling::Unfilled) measure.first_indent = measure.indent;
    rest = rest.subspan(part.size());
  }
  return {lines_.begin(), lines_.size()};
}

void LineSetter::cut(model::Inlines inlines, const TextStyle& style, const Measure& measure) {
  Cutter(studio_, measure, pieces_).cut(inlines, style);
  if (measure.filling != Filling::Unfilled) return curl_quotes(studio_, pieces_);
  if (!style.font.is_code) align_columns(pieces_, kGutter * style.size);
}

LineSetter::Lines LineSetter::set(model::Inlines inlines, const TextStyle& style,
                                  const Measure& measure) {
  cut(inlines, style, measure);
  return break_pieces(style, measure);
}

LineSetter::Lines LineSetter::set(const Formula& formula, const TextStyle& style,
                                  const Measure& measure) {
  Cutter(studio_, measure, pieces_).cut(formula, style);
  return break_pieces(style, measure);
}

Extent LineSetter::extent(model::Inlines inlines, const TextStyle& style, Filling filling) {
  cut(inlines, style, {.width = kUnbounded, .filling = filling});
  Extent extent;
  double line = 0;
  double word = 0;
  for (const Piece& piece : pieces_) {
    extent.widest = std::max(extent.widest, line + piece.width);
    extent.narrowest = std::max(extent.narrowest, word + piece.width);
    line = piece.ends_line ? 0 : line + piece.width + piece.gap;
    word = piece.ends_line || piece.cost <= cost::kRelation ? 0 : word + piece.width + piece.gap;
  }
  return extent;
}

const Frame& LineSetter::line(model::Inlines inlines, const TextStyle& style, double width) {
  Cutter(studio_, {.width = width}, pieces_).cut(inlines, style);
  if (pieces_.empty()) return builder_.finish();
  size_t fitting = 0;
  double x = 0;
  for (const Piece& piece : pieces_) {
    if (x + piece.width + style.size <= width) ++fitting;
    x += piece.width + piece.gap;
  }
  if (x > width) {
    const Run& dots = studio_.shaper.shape("…", style.font, {studio_.context.diagnostics, {}})[0];
    pieces_.truncate(fitting);
    pieces_.push_back(
        {.run = &dots, .size = style.size, .width = dots.width * style.size, .ink = style.ink});
  }
  return make_line({pieces_.begin(), pieces_.size()}, style, {.width = width}, true);
}

const Frame& LineSetter::line(std::string_view text, const TextStyle& style, double width) {
  const model::Inline words{.text = text};
  return line({&words, 1}, style, width);
}

}  // namespace eqd::print
