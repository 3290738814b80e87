#include "out_pdf/text/cutter.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/text/unicode.h"
#include "eqn/characters.h"
#include "model/text/words.h"
#include "out_pdf/text/break_points.h"

namespace eqd::print {
namespace {

// A word of this many bytes would leave a hole at the end of a line if it were kept whole.
constexpr size_t kLongWord = 28;
// In ems.
constexpr double kStretch = 0.15;
constexpr double kShrink = 0.05;
constexpr double kStretchOfIdeographs = 0.03;
constexpr double kProportionalTab = 3.5;

// Settles the gap where a run follows a piece of the same line.
void join(Piece& before, const Run& next, const TextStyle& style, Filling filling) {
  if (before.run == nullptr || before.ends_line) return;
  const bool is_low = next.text[0] == ',' || next.text[0] == '.';
  if (next.font != before.run->font) {
    // An italic must not touch its upright neighbour, nor swallow the space before it.
    if (before.gap == 0 && !is_low) before.width += before.run->overhang * before.size;
    (before.gap == 0 ? before.width : before.gap) += next.underhang * style.size * 0.7;
  }
  if (before.run->is_plain && next.is_plain) return;
  const char32_t left = model::last_character(before.run->text);
  const char32_t right = decode_utf8(next.text).code_point;
  if (!facts_of(left).is_unspaced && !facts_of(right).is_unspaced) return;
  // The space between two ideographs is where a line of the source ended.
  const bool is_filled = filling != Filling::Unfilled;
  if (is_filled && facts_of(left).is_unspaced && facts_of(right).is_unspaced &&
      before.cost == cost::kSpace) {
    before.gap = before.shrink = 0;
  }
  if (before.gap > 0) return;
  before.stretch = kStretchOfIdeographs * style.size;
  before.cost = may_part(left, right) ? cost::kSpace : cost::kAnywhere;
}

}  // namespace

Cutter::Cutter(Studio& studio, const Measure& measure, RecordBuffer<Piece>& out)
    : studio_(studio),
      filling_(measure.filling),
      widest_(measure.width - std::max(measure.first_indent, measure.indent) + kRounding),
      out_(out) {
  out.clear();
}

void Cutter::add(const Piece& piece) {
  Piece& added = out_.push_back(piece);
  if (filling_ != Filling::Unfilled) return;
  line_width_ += piece.width + piece.gap;
  added.column = column_;
  added.blanks = std::exchange(blanks_, 0);
  if (piece.run != nullptr) column_ += static_cast<uint32_t>(utf8_width(piece.run->text));
}

Piece& Cutter::last_of_line(const TextStyle& style) {
  if (out_.empty() || out_.back().ends_line) add({.size = style.size});
  return out_.back();
}

void Cutter::allow_break(double cost) {
  if (!out_.empty()) out_.back().cost = std::min(out_.back().cost, cost);
}

void Cutter::add_run(const Run& run, const TextStyle& style) {
  if (!out_.empty()) join(out_.back(), run, style, filling_);
  add({.run = &run,
       .link = style.link,
       .size = style.size,
       .rise = style.rise,
       .width = run.width * style.size,
       .note = style.note,
       .ink = style.ink,
       .is_roman = style.font.number() == 0});
}

// What is wider than a line goes in character by character.
void Cutter::add_part(std::string_view part, const TextStyle& style) {
  const Origin origin{studio_.context.diagnostics, position_};
  for (const Run& run : studio_.shaper.shape(part, style.font, origin)) {
    if (run.width * style.size <= widest_) {
      add_run(run, style);
      continue;
    }
    for (std::string_view rest = run.text; !rest.empty();) {
      const std::string_view cluster = eqn::first_cluster(rest);
      for (const Run& each : studio_.shaper.shape(cluster, style.font, origin))
        add_run(each, style);
      rest.remove_prefix(cluster.size());
    }
  }
}

void Cutter::cut_word(std::string_view word, const TextStyle& style) {
  if (filling_ == Filling::Usage) {
    open_brackets_ +=
        static_cast<int>(std::ranges::count(word, '[') - std::ranges::count(word, ']'));
  }
  if (style.has_dashes && word == "-") word = "–";
  const bool is_long = word.size() >= kLongWord;
  const bool is_prose =
      style.font.number() == 0 && filling_ == Filling::Justified && word[0] != '-';
  while (!word.empty()) {
    const WordPart part = first_part(word, is_long, is_prose);
    add_part(word.substr(0, part.size), style);
    allow_break(part.cost);
    word.remove_prefix(part.size);
  }
}

void Cutter::add_blank(char32_t blank, const TextStyle& style) {
  // In running text a space is as wide between words of fixed width as between others.
  const bool is_rigid = filling_ == Filling::Unfilled;
  double width = studio_.shaper.space(is_rigid ? style.font : FontStyle{}) * style.size;
  if (style.font.is_code && !is_rigid) width *= 1.3;
  if (blank == U'\t') {
    const double stop = style.font.is_code ? 8 * width : kProportionalTab * style.size;
    width = (std::floor((line_width_ + width / 2) / stop) + 1) * stop - line_width_;
  }
  Piece& last = last_of_line(style);
  last.gap += width;
  line_width_ += width;
  column_ = blank == U'\t' ? (column_ / 8 + 1) * 8 : column_ + 1;
  blanks_ = blank == U'\t' ? Piece::kTab : blanks_ + 1;
  if (!is_rigid) {
    last.stretch += kStretch * style.size;
    last.shrink += kShrink * style.size;
  }
  const double usual = open_brackets_ > 0 ? cost::kInBrackets : cost::kSpace;
  const bool starts_line = last.run == nullptr && last.frame == nullptr;
  if (!starts_line) allow_break(blank == kNoBreakSpace ? cost::kFixedSpace : usual);
}

void Cutter::cut_text(std::string_view text, const TextStyle& style) {
  while (!text.empty()) {
    size_t size = Shaper::word_size(text);
    if (size > 0) {
      cut_word(text.substr(0, size), style);
    } else {
      const DecodedCharacter blank = decode_utf8(text);
      add_blank(blank.code_point, style);
      size = blank.size;
    }
    text.remove_prefix(size);
  }
}

void Cutter::cut(const Formula& formula, const TextStyle& style) {
  const uint32_t start = column_;
  for (const Formula::Term& term : formula.terms) {
    const Frame& frame =
        fitted(studio_.arena, *term.frame, widest_, studio_.paper.text_height() / 2);
    add({.frame = &frame,
         .link = style.link,
         .size = style.size,
         .rise = style.rise,
         .width = frame.width,
         .gap = std::max(term.gap, -frame.width)});
    if (&term == &formula.terms.back()) break;
    if (term.type == eqn::Type::Relation) allow_break(cost::kRelation);
    if (term.type == eqn::Type::Binary) allow_break(cost::kBinary);
    if (term.gap > 0) allow_break(cost::kFixedSpace);
  }
  column_ = start + 1;  // as the model counts an equation when it expands tabs
}

}  // namespace eqd::print
