#include "out_pdf/text/cutter.h"

#include <algorithm>
#include <cmath>
#include <string>

#include "core/text/unicode.h"
#include "core/text/url.h"
#include "eqn/characters.h"
#include "model/addresses.h"
#include "model/plain_text.h"
#include "out_pdf/text/break_points.h"

namespace eqd::print {
namespace {

using model::Inline;
using model::InlineKind;
using model::Role;

// A word of this many bytes would leave a hole at the end of a line if it were kept whole.
constexpr size_t kLongWord = 28;
// In ems.
constexpr double kStretch = 0.15;
constexpr double kShrink = 0.05;
constexpr double kStretchOfIdeographs = 0.03;
constexpr double kProportionalTab = 3.5;

TextStyle shifted(const TextStyle& style, double ems) {
  TextStyle script = style.scaled(0.72);
  script.rise += ems * style.size;
  return script;
}

TextStyle styled(const TextStyle& style, Role role) {
  if (role == Role::Superscript) return shifted(style, 0.36);
  if (role == Role::Subscript) return shifted(style, -0.18);
  if (role == Role::Small) return style.scaled(0.9);
  const model::Look look = look_of(role);
  return style.with({look.is_bold, look.is_italic, look.is_code});
}

// One that is all of its paragraph has the room of a display.
MathLevel level_of(const eqn::Equation& equation, model::Inlines around) {
  return equation.stands_alone || around.size() == 1 ? MathLevel::Display : MathLevel::Text;
}

char32_t last_character(std::string_view text) {
  size_t start = text.size() - 1;
  while (start > 0 && is_utf8_continuation(text[start])) --start;
  return decode_utf8(text.substr(start)).code_point;
}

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
  const char32_t left = last_character(before.run->text);
  const char32_t right = decode_utf8(next.text).code_point;
  if (!is_unspaced(left) && !is_unspaced(right)) return;
  // The space between two ideographs is where a line of the source ended.
  const bool is_filled = filling != Filling::Unfilled;
  if (is_filled && is_unspaced(left) && is_unspaced(right) && before.cost == cost::kSpace) {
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
  out_.push_back(piece);
  line_width_ += piece.width + piece.gap;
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
  for (const Formula::Term& term : formula.terms) {
    const Frame& frame =
        fitted(studio_.arena, *term.frame, widest_, studio_.paper.text_height() / 2);
    add({.frame = &frame,
         .link = style.link,
         .size = style.size,
         .rise = style.rise,
         .width = frame.width,
         .gap = term.gap});
    if (&term == &formula.terms.back()) break;
    if (term.type == eqn::Type::Relation) allow_break(cost::kRelation);
    if (term.type == eqn::Type::Binary) allow_break(cost::kBinary);
    if (term.gap > 0) allow_break(cost::kFixedSpace);
  }
}

void Cutter::cut_link(const Inline& link, TextStyle style) {
  Link to;
  if (link.kind == InlineKind::PageLink) {
    to.target = studio_.target(link.text);
  } else if (link.kind == InlineKind::Reference) {
    to = {studio_.target(link.text, link.section),
          studio_.arena.copy(model::manual_address(studio_.context.options, link))};
  } else {
    to.url = studio_.arena.copy(link.text);
  }
  if (!is_safe_url(to.url)) to.url = {};
  style.link = &studio_.arena.make<Link>(to);
  if (!to.url.empty() || link.kind == InlineKind::PageLink) style.ink = Ink::Link;
  model::Inlines content = link.content;
  if (link.kind == InlineKind::Reference && !content.empty() &&
      content[0].kind == InlineKind::Span) {
    // All references look alike, whatever role their names seem to have.
    cut(content[0].content, styled(style, Role::Strong));
    content = content.from(1);
  }
  cut(content, style);
  if (link.kind == InlineKind::Link) cut_address(link, style);
}

// Nobody can follow a link on paper, so its address is shown unless its words tell it.
void Cutter::cut_address(const Inline& link, TextStyle style) {
  std::string_view address = link.text;
  if (address.starts_with("mailto:")) address.remove_prefix(7);
  const size_t slashes = address.find("//");
  std::string_view gist = address.substr(slashes == std::string_view::npos ? 0 : slashes + 2);
  if (gist.ends_with('/')) gist.remove_suffix(1);
  // Comparing no more than this keeps the search linear.
  if (plain_text(link.content).find(gist.substr(0, 200)) != std::string::npos) return;
  style.font = {.is_code = style.font.is_code && filling_ == Filling::Unfilled};
  cut_text(std::string(" ⟨").append(address).append("⟩"), style);
}

void Cutter::cut_note(const model::Footnote& note, const TextStyle& style) {
  TextStyle mark = is_raised_already(note.mark) ? style : styled(style, Role::Superscript);
  mark.font = {};
  mark.note = note.number;
  mark.link = &studio_.arena.make<Link>(studio_.target(note.anchor));
  cut_text(note.mark, mark);
}

void Cutter::cut(model::Inlines inlines, const TextStyle& style) {
  for (const Inline& each : inlines) {
    if (each.position.line != 0) position_ = each.position;
    switch (each.kind) {
      case InlineKind::Text: cut_text(each.text, style); break;
      case InlineKind::Span: cut(each.content, styled(style, each.role)); break;
      case InlineKind::Link:
      case InlineKind::PageLink:
      case InlineKind::Reference: cut_link(each, style); break;
      case InlineKind::Note: cut_note(*each.footnote, style); break;
      case InlineKind::Math:
        cut(set_formula(studio_, *each.equation, level_of(*each.equation, inlines), style.size),
            style);
        break;
      case InlineKind::Break:
        last_of_line(style).ends_line = true;
        line_width_ = 0;
        open_brackets_ = 0;
        break;
    }
  }
}

}  // namespace eqd::print
