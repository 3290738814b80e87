// From pieces to lines.

#include "out_pdf/text/lines.h"

#include <algorithm>
#include <cstddef>
#include <limits>
#include <map>
#include <span>
#include <string>
#include <vector>

#include "core/text/ascii.h"
#include "core/text/unicode.h"

namespace eqd::print {
namespace {

constexpr size_t kMostPiecesInLine = 400;
// A last line of one short word costs as much as a line that is this loose.
constexpr double kRatioOfStub = 1.3;

double squared(double x) { return x * x; }

// TeX's demerits, for gaps that change by `ratio` of what they may. Past kLoosest they grow slowly,
// since such a line is not stretched.
double cost_of_line(double ratio) {
  const double bounded = std::min(ratio, kLoosest);
  return squared(10 + 25 * bounded * bounded * bounded) + 1000 * std::min(ratio - bounded, 1000.0);
}

// Where one line enters a column.
struct ColumnEntry {
  Piece* before;         // the last piece to its left
  const double* origin;  // the left edge of the line's previous column
  double width;          // from there to the end of `before`
};

struct ColumnStop {
  double x = 0;
  int evidence = 0;  // one tab makes a column, or two wide gaps
  std::vector<ColumnEntry> entries;
};

std::map<uint32_t, ColumnStop> find_stops(std::span<const Piece> pieces) {
  std::map<uint32_t, ColumnStop> stops;
  for (size_t i = 1; i < pieces.size(); ++i) {
    const bool is_indent = pieces[i - 1].run == nullptr && pieces[i - 1].frame == nullptr;
    if (is_indent || pieces[i].blanks < Piece::kWideGap) continue;
    stops[pieces[i].column].evidence += pieces[i].blanks >= Piece::kTab ? 2 : 1;
  }
  std::erase_if(stops, [](const auto& stop) { return stop.second.evidence < 2; });
  return stops;
}

// For unfilled lines in a proportional font. Where the source makes columns out of tabs or of
// several spaces, each is set just as wide as its widest entry.
void align_columns(std::span<Piece> pieces, double gutter) {
  std::map<uint32_t, ColumnStop> stops = find_stops(pieces);
  if (stops.empty()) return;
  const double margin = 0;
  const double* origin = &margin;
  double width = 0;
  for (size_t i = 0; i + 1 < pieces.size(); ++i) {
    Piece& piece = pieces[i];
    const auto stop = pieces[i + 1].blanks > 0 ? stops.find(pieces[i + 1].column) : stops.end();
    if (piece.ends_line) {
      origin = &margin;
      width = 0;
    } else if (stop != stops.end()) {
      stop->second.entries.push_back({&piece, origin, width + piece.width});
      origin = &stop->second.x;
      width = 0;
    } else {
      width += piece.width + piece.gap;
    }
  }
  for (auto& [column, stop] : stops) {
    for (const ColumnEntry& each : stop.entries) {
      stop.x = std::max(stop.x, *each.origin + each.width + gutter);
    }
    for (const ColumnEntry& each : stop.entries)
      each.before->gap = stop.x - *each.origin - each.width;
  }
}

constexpr size_t kLongestQuotation = 40;  // in pieces
constexpr size_t kNone = std::string_view::npos;

std::string_view roman_text(const Piece& piece) {
  return piece.run != nullptr && piece.is_roman ? piece.run->text : "";
}

// The last `mark` in a word, if it is not an apostrophe inside it.
size_t find_closing(std::string_view word, std::string_view mark) {
  const size_t at = word.rfind(mark);
  if (at == kNone) return kNone;
  return at + mark.size() < word.size() && is_alnum(word[at + mark.size()]) ? kNone : at;
}

void replace(BookContext& book, Piece& piece, size_t at, size_t size, std::string_view with) {
  std::string text(piece.run->text);
  const auto runs =
      book.shaper.shape(text.replace(at, size, with), {}, {book.context.diagnostics, {}});
  if (runs.size() != 1) return;
  piece.width += (runs[0].width - piece.run->width) * piece.size;
  piece.run = runs.data();
}

// The first piece has a grave accent at `start`.
void curl_pair(BookContext& book, std::span<Piece> pieces, size_t start) {
  const bool is_double = roman_text(pieces[0]).substr(start).starts_with("``");
  const std::string_view mark = is_double ? "''" : "'";
  for (Piece& piece : pieces) {
    const size_t from = &piece == pieces.data() ? start + mark.size() : 0;
    const std::string_view rest = roman_text(piece).substr(from);
    if (rest.find('`') != kNone) return;
    const size_t end = find_closing(rest, mark);
    if (end == kNone) continue;
    replace(book, piece, from + end, mark.size(), is_double ? "”" : "’");
    return replace(book, pieces[0], start, mark.size(), is_double ? "“" : "‘");
  }
}

// In troff, `this' and ``this'' are how quotation marks are typed. Pairs of them in roman running
// text are set as such. A grave accent that no apostrophe answers stays as it is.
void curl_quotes(BookContext& book, std::span<Piece> pieces) {
  for (size_t i = 0; i < pieces.size(); ++i) {
    const std::string_view word = roman_text(pieces[i]);
    const size_t start = word.starts_with('(') ? 1 : 0;
    if (start >= word.size() || word[start] != '`') continue;
    curl_pair(book, pieces.subspan(i, std::min(kLongestQuotation, pieces.size() - i)), start);
  }
}

constexpr double kUnbounded = 1e7;
constexpr double kGutter = 1.5;  // in ems
// Above and below an equation in a line, in ems.
constexpr double kMathClearance = 0.08;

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

void LineBreaker::reach(size_t end, Pieces pieces, const LineMeasure& measure) {
  const Piece& last = pieces[end - 1];
  const bool is_final = end == pieces.size();
  const bool is_justified = measure.filling == Filling::Justified;
  // Centred lines are made about equal, so there the last counts like the others.
  const bool may_be_short = is_final && measure.alignment != Alignment::Centre;
  const double stub = is_justified ? 3 * last.size : 0;
  const Node* nodes = nodes_.begin();
  const Node& before_last = nodes[end - 1];
  double best = std::numeric_limits<double>::infinity();
  size_t best_start = end - 1;
  for (size_t count = 1; count <= std::min(end, kMostPiecesInLine); ++count) {
    const size_t start = end - count;
    const Node& from = nodes[start];
    const double room = measure.width - (start == 0 ? measure.first_indent : measure.indent);
    const double slack = room + kRounding - (before_last.width + last.width - from.width);
    const double shrink = is_justified ? before_last.shrink - from.shrink : 0;
    if (slack + shrink < 0 && count > 1) break;
    if (from.cost >= best) continue;
    const double give = is_justified ? before_last.stretch - from.stretch + kRounding : room / 5;
    double ratio = slack / (slack < 0 ? -std::max(shrink, kRounding) : give);
    if (slack >= 0 && may_be_short) ratio = room - slack < stub ? kRatioOfStub : 0;
    const double cost = from.cost + cost_of_line(ratio);
    if (cost >= best) continue;
    best = cost;
    best_start = start;
  }
  nodes_[end].cost = best + (is_final ? 0 : last.cost);
  nodes_[end].line_start = best_start;
}

std::span<const size_t> LineBreaker::find_ends(Pieces pieces, const LineMeasure& measure) {
  nodes_.clear();
  ends_.clear();
  Node sums;
  nodes_.push_back(sums);
  for (const Piece& piece : pieces) {
    sums.width += piece.width + piece.gap;
    sums.stretch += piece.stretch;
    sums.shrink += piece.shrink;
    nodes_.push_back(sums);
  }
  const bool is_one_line =
      sums.width - pieces.back().gap <= measure.width - measure.first_indent + kRounding;
  for (size_t end = 1; end <= pieces.size() && !is_one_line; ++end) reach(end, pieces, measure);
  for (size_t end = pieces.size(); end > 0; end = nodes_[end].line_start) ends_.push_back(end);
  std::ranges::reverse(ends_);
  return {ends_.begin(), ends_.size()};
}

void LineSetter::place(Pieces pieces) {
  size_t link_start = 0;
  for (size_t i = 0; i < pieces.size(); ++i) {
    const Piece& piece = pieces[i];
    if (piece.run != nullptr) {
      builder_.put({lefts_[i], -piece.rise, TextItem{piece.run, piece.size, piece.ink}});
    } else if (const Frame* frame = piece.frame) {
      const double clearance = kMathClearance * piece.size;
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

// One line, which starts at the measure's `first_indent`.
const Frame& LineSetter::make_line(Pieces pieces, const TextStyle& style,
                                   const LineMeasure& measure, bool is_last) {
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

LineSetter::Lines LineSetter::break_pieces(const TextStyle& style, LineMeasure measure) {
  lines_.clear();
  const double air = std::ranges::any_of(pieces_, is_ideograph) ? kAirForIdeographs / 2 : 0;
  for (Pieces rest(pieces_.begin(), pieces_.size()); !rest.empty();) {
    const auto forced = std::ranges::find_if(rest, &Piece::ends_line) - rest.begin();
    const Pieces part = rest.first(std::min(static_cast<size_t>(forced) + 1, rest.size()));
    LineMeasure room = measure;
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

void LineSetter::cut(model::Inlines inlines, const TextStyle& style, const LineMeasure& measure) {
  cut_into_pieces(book_, inlines, style, measure, pieces_);
  if (measure.filling != Filling::Unfilled) return curl_quotes(book_, pieces_);
  if (!style.font.is_code) align_columns(pieces_, kGutter * style.size);
}

LineSetter::Lines LineSetter::set(model::Inlines inlines, const TextStyle& style,
                                  const LineMeasure& measure) {
  cut(inlines, style, measure);
  return break_pieces(style, measure);
}

LineSetter::Lines LineSetter::set(const SetFormula& formula, const TextStyle& style,
                                  const LineMeasure& measure) {
  cut_into_pieces(book_, formula, style, measure, pieces_);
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
  cut_into_pieces(book_, inlines, style, {.width = width}, pieces_);
  if (pieces_.empty()) return builder_.finish();
  size_t fitting = 0;
  double x = 0;
  for (const Piece& piece : pieces_) {
    if (x + piece.width + style.size <= width) ++fitting;
    x += piece.width + piece.gap;
  }
  if (x > width) {
    const GlyphRun& dots = book_.shaper.shape("…", style.font, {book_.context.diagnostics, {}})[0];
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
