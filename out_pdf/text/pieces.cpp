// Cuts text into the pieces between which a line may end. No hyphen is ever added: in a manual it
// would be taken for part of a name.

#include "out_pdf/text/pieces.h"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "core/text/ascii.h"
#include "core/text/references.h"
#include "core/text/unicode.h"
#include "eqn/characters.h"
#include "model/inlines.h"
#include "model/plain_text.h"
#include "model/text/words.h"

namespace eqd::print {
namespace {

using model::Inline;
using model::InlineKind;
using model::Role;

// The start of a word, up to the first place inside it where a line may end.
struct WordPart {
  size_t size;
  double cost;
};

bool has_letters_at(std::string_view word, size_t start) {
  return start + 3 <= word.size() && is_alpha(word[start]) && is_alpha(word[start + 1]) &&
         is_alpha(word[start + 2]);
}

// For the place after the byte at `at`, in a word that goes on.
std::optional<double> cost_after(std::string_view word, size_t at, bool is_long, bool is_prose) {
  const char c = word[at];
  if (c == '-' && (is_prose || is_long) && at >= 3 && has_letters_at(word, at - 3) &&
      has_letters_at(word, at + 1)) {
    return is_prose ? cost::kAfterHyphen : cost::kAfterSign;
  }
  if (!is_long || at == 0 || !is_alnum(word[at + 1])) return {};
  if (c == '/' || c == '|' || c == ',') return cost::kAfterSlash;
  if (std::string_view("._=:&?;").find(c) != std::string_view::npos) return cost::kAfterSign;
  return {};
}

// Short words are broken only at the hyphens of prose.
WordPart first_part(std::string_view word, bool is_long, bool is_prose) {
  for (size_t at = 0; at < word.size();) {
    if (is_alnum(word[at])) {
      ++at;
      continue;
    }
    const auto [character, size] = decode_utf8(word.substr(at));
    if (facts_of(character).is_unspaced) return {at == 0 ? size : at, cost::kAnywhere};
    if (at + size == word.size()) break;
    if (character == U'—' && at > 0) return {at + size, cost::kRelation};
    if (const auto found = cost_after(word, at, is_long, is_prose)) return {at + 1, *found};
    at += size;
  }
  return {word.size(), cost::kAnywhere};
}

// A word of this many bytes would leave a hole at the end of a line if it were kept whole.
constexpr size_t kLongWord = 28;
// In ems.
constexpr double kStretch = 0.15;
constexpr double kShrink = 0.05;
constexpr double kStretchOfIdeographs = 0.03;
constexpr double kProportionalTab = 3.5;

// Settles the gap where a run follows a piece of the same line.
void join(Piece& before, const GlyphRun& next, const TextStyle& style, Filling filling) {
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

TextStyle shifted(const TextStyle& style, double ems) {
  TextStyle script = style.scaled(0.72);
  script.rise += ems * style.size;
  return script;
}

TextStyle styled(const TextStyle& style, Role role) {
  if (role == Role::Superscript) return shifted(style, 0.36);
  if (role == Role::Subscript) return shifted(style, -0.18);
  if (role == Role::Small) return style.scaled(0.9);
  const model::CustomaryFont look = customary_font(role);
  return style.with({look.is_bold, look.is_italic, look.is_code});
}

// An equation that is alone in its paragraph is set as a display.
MathLevel level_of(const eqn::Equation& equation, model::Inlines around) {
  return equation.stands_alone || around.size() == 1 ? MathLevel::Display : MathLevel::Text;
}

// Cuts the inlines of one paragraph into pieces, none of them wider than a line.
class PieceCutter {
 public:
  PieceCutter(BookContext& book, const LineMeasure& measure, RecordBuffer<Piece>& out)
      : book_(book),
        filling_(measure.filling),
        widest_(measure.width - std::max(measure.first_indent, measure.indent) + kRounding),
        out_(out) {
    out.clear();
  }

  void cut(model::Inlines inlines, const TextStyle& style) {
    if (paragraph_.empty()) paragraph_ = inlines;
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
          cut(set_formula(book_, *each.equation, level_of(*each.equation, paragraph_), style.size),
              style);
          break;
        case InlineKind::Break:
          last_of_line(style).ends_line = true;
          line_width_ = 0;
          column_ = blanks_ = 0;
          open_brackets_ = 0;
          break;
      }
    }
  }

  void cut(const SetFormula& formula, const TextStyle& style) {
    const uint32_t start = column_;
    for (const SetFormula::Term& term : formula.terms) {
      const Frame& frame =
          fitted(book_.arena, *term.frame, widest_, book_.geometry.text_height() / 2);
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

 private:
  void cut_link(const model::Inline& link, TextStyle style) {
    Link to;
    if (link.kind == InlineKind::PageLink) {
      to.target = book_.target(link.text);
    } else if (link.kind == InlineKind::Reference) {
      to = {book_.target(link.text, link.section),
            book_.arena.copy(model::manual_address(book_.context.options, link))};
    } else {
      to.url = book_.arena.copy(link.text);
    }
    if (!is_safe_url(to.url)) to.url = {};
    style.link = &book_.arena.make<Link>(to);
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
  void cut_address(const model::Inline& link, TextStyle style) {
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

  void cut_note(const model::Footnote& note, const TextStyle& style) {
    TextStyle mark = is_raised_already(note.mark) ? style : styled(style, Role::Superscript);
    mark.font = {};
    mark.note = note.number;
    mark.link = &book_.arena.make<Link>(book_.target(note.anchor));
    cut_text(note.mark, mark);
  }

  void cut_text(std::string_view text, const TextStyle& style) {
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

  void cut_word(std::string_view word, const TextStyle& style) {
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

  // What is wider than a line goes in character by character.
  void add_part(std::string_view part, const TextStyle& style) {
    const WordOrigin origin{book_.context.diagnostics, position_};
    for (const GlyphRun& run : book_.shaper.shape(part, style.font, origin)) {
      if (run.width * style.size <= widest_) {
        add_run(run, style);
        continue;
      }
      eqn::for_each_cluster(run.text, [&](std::string_view cluster) {
        for (const GlyphRun& each : book_.shaper.shape(cluster, style.font, origin))
          add_run(each, style);
      });
    }
  }

  void add_run(const GlyphRun& run, const TextStyle& style) {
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

  void add_blank(char32_t blank, const TextStyle& style) {
    // In running text a space is as wide between words of fixed width as between others.
    const bool is_rigid = filling_ == Filling::Unfilled;
    double width = book_.shaper.space(is_rigid ? style.font : FontStyle{}) * style.size;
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

  void add(const Piece& piece) {
    Piece& added = out_.push_back(piece);
    if (filling_ != Filling::Unfilled) return;
    line_width_ += piece.width + piece.gap;
    added.column = column_;
    added.blanks = std::exchange(blanks_, 0);
    if (piece.run != nullptr) column_ += static_cast<uint32_t>(utf8_width(piece.run->text));
  }

  Piece& last_of_line(const TextStyle& style) {
    if (out_.empty() || out_.back().ends_line) add({.size = style.size});
    return out_.back();
  }

  void allow_break(double cost) {
    if (!out_.empty()) out_.back().cost = std::min(out_.back().cost, cost);
  }

  BookContext& book_;
  Filling filling_;
  double widest_;
  RecordBuffer<Piece>& out_;
  model::Inlines paragraph_{};  // the outermost inlines
  Position position_{};
  // Since the last Break, for tabs and columns.
  double line_width_ = 0;
  uint32_t column_ = 0;
  uint32_t blanks_ = 0;  // since the last piece
  int open_brackets_ = 0;
};

}  // namespace

void cut_into_pieces(BookContext& book, model::Inlines inlines, const TextStyle& style,
                     const LineMeasure& measure, RecordBuffer<Piece>& out) {
  PieceCutter(book, measure, out).cut(inlines, style);
}

void cut_into_pieces(BookContext& book, const SetFormula& formula, const TextStyle& style,
                     const LineMeasure& measure, RecordBuffer<Piece>& out) {
  PieceCutter(book, measure, out).cut(formula, style);
}

}  // namespace eqd::print
