// Sections, paragraphs, insets, examples and synopses.

// Sections, paragraphs and insets.
#include <algorithm>
#include <string_view>

#include "out_pdf/flow/flow.h"

namespace eqd::print {
namespace {

using model::Indentation;

// In ems.
constexpr double kBodyIndent = 2;
constexpr double kNarrowestColumn = 12;
constexpr double kNarrowestJustified = 30;

struct HeadingStyle {
  double scale;
  FontStyle font;
  double space_before;  // in ems
  double space_after;
};

constexpr HeadingStyle kHeadings[] = {
    {1.14, {.is_bold = true}, 1.3, 0.3},
    {1.02, {.is_bold = true}, 1.0, 0.2},
    {1, {.is_bold = true, .is_italic = true}, 0.8, 0.15},
};

using model::InlineKind;

// In ems.
constexpr double kPanelPadding = 0.5;
// An example is made this much smaller before any of its lines is broken.
constexpr double kSmallestExample = 0.74;

struct GapFinder {
  int breaks = 0;
  bool has_wide_gap = false;
  bool has_math = false;

  void read(model::Inlines text) {
    for (const model::Inline& each : text) {
      if (each.kind == InlineKind::Break) ++breaks;
      if (each.kind == InlineKind::Math) has_math = true;
      if (each.kind == InlineKind::Text) read(each.text);
      read(each.content);
    }
  }

  void read(std::string_view text) {
    for (const char c : text) {
      // Indents do no harm, and two spaces may end a sentence.
      if (c != ' ' && c != '\t' && blanks_ >= 3 && words_line_ == breaks) has_wide_gap = true;
      blanks_ = c == ' ' ? blanks_ + 1 : 0;
      if (c != ' ' && c != '\t') words_line_ = breaks;
    }
  }

 private:
  int blanks_ = 0;
  int words_line_ = -1;  // the last line that had a word
};

}  // namespace

TextArea TextArea::indented(double indent) const {
  indent = std::clamp((width - kNarrowestColumn * em()) / 2, 0.0, std::max(indent, 0.0));
  TextArea inner = *this;
  inner.x += indent;
  inner.width -= indent;
  inner.outdent += indent;
  return inner;
}

void Flow::set_body(const TextArea& column) {
  if (page_.cover != nullptr) set_cover(*page_.cover, column);
  const size_t first = column.galley.size();
  set(page_.body, column.indented(page_.conventions.indents_body ? kBodyIndent * column.em() : 0));
  column.galley.widen_space(first, 2 * column.em());
}

void Flow::set(model::Blocks blocks, const TextArea& column) {
  const size_t start = column.galley.size();
  double space = 0;
  for (const model::Block& block : blocks) {
    const size_t first = column.galley.size();
    std::visit([&](const auto& each) { set(each, column); }, block.content);
    const bool needs_air =
        block.as<model::Table>() != nullptr || block.as<model::Equations>() != nullptr;
    const double own = column.gap() * (needs_air ? 1.4 : 1);
    if (first > start) column.galley.widen_space(first, std::max(space, own));
    space = own;
  }
}

// Neither the first line nor the last is left alone on a sheet.
void Flow::add_lines(LineSetter::Lines lines, const TextArea& column) {
  for (size_t i = 0; i < lines.size(); ++i) {
    const Bond inner = i == 1 || i + 1 == lines.size() ? Bond::Strong : Bond::Slight;
    column.galley.add({.frame = lines[i], .x = column.x, .bond = i == 0 ? Bond::None : inner});
  }
}

void Flow::add_anchors(size_t strip, model::TermAnchors anchors, const TextArea& column) {
  if (anchors.empty() || strip == column.galley.size()) return;
  FrameBuilder marks(book_.arena);
  for (const std::string_view anchor : anchors) {
    marks.put({0, -1.5 * column.em(), Anchor{book_.target(anchor)}});
  }
  column.galley.hang(strip, marks.finish(), 0);
}

void Flow::set_text(model::Inlines text, const LineMeasure& measure, const TextArea& column) {
  add_lines(lines_.set(text, column.style, measure), column);
}

void Flow::set(const model::Paragraph& paragraph, const TextArea& column) {
  const size_t first = column.galley.size();
  TextArea own = column;
  if (paragraph.alignment != Alignment::Left) own.alignment = paragraph.alignment;
  if (paragraph.is_unfilled) {
    own.style = own.style.with({.is_code = is_aligned_with_spaces(paragraph.content)});
    set_unfilled(paragraph.content, own);
  } else {
    const bool is_justified = own.alignment == Alignment::Left && !column.is_cell &&
                              column.width >= kNarrowestJustified * column.em();
    const double indent = std::min(kIndent * column.em(), column.width / 4);
    set_text(paragraph.content,
             {.width = column.width,
              .filling = is_justified ? Filling::Justified : Filling::Ragged,
              .alignment = own.alignment,
              .first_indent = paragraph.indentation == Indentation::FirstLine ? indent : 0,
              .indent = paragraph.indentation == Indentation::Hanging ? indent : 0},
             own);
  }
  add_anchors(first, paragraph.term_anchors, column);
}

// Where the text is indented, a heading stands out to the left of it.
void Flow::set(const model::Section& section, const TextArea& column) {
  const HeadingStyle& look = kHeadings[std::clamp<size_t>(section.level, 1, 3) - 1];
  const double outdent = column.outdent * (section.level == 1 ? 1 : 0.5);
  const TextArea heading{.galley = column.galley,
                         .x = column.x - outdent,
                         .width = column.width + outdent,
                         .style = column.style.scaled(look.scale).with(look.font)};
  const Frame& number = lines_.line(section.number, heading.style, heading.width / 2);
  const double indent = section.number.empty() ? 0 : number.width + 0.7 * column.em();
  const size_t first = column.galley.size();
  set_text(section.heading, {.width = heading.width, .first_indent = indent, .indent = indent},
           heading);
  column.galley.hang(first, number, heading.x);
  add_anchors(first, {&section.anchor, 1}, heading);
  add_anchors(first, section.term_anchors, heading);
  column.galley[first].section = &section;
  column.galley.set_space(first, look.space_before * column.em());
  const size_t body = column.galley.size();
  TextArea inner = column;
  inner.style.has_dashes =
      !page_.names.empty() && !page_.outline.empty() && &section == page_.outline[0];
  set(section.body, inner);
  for (size_t i = first + 1; i <= body; ++i) column.galley.bind(i, Bond::Strong);
  column.galley.set_space(body, look.space_after * column.em());
}

void Flow::set(const model::Inset& inset, const TextArea& column) {
  const size_t first = column.galley.size();
  Galley& galley = column.galley;
  const bool is_moved =
      inset.kind == model::InsetKind::Indent || inset.kind == model::InsetKind::Quotation;
  // An example needs less indent, since it has a tinted background.
  const bool is_example = inset.body.size() == 1 && inset.body[0].as<model::Code>() != nullptr;
  TextArea inner = column.indented(is_moved ? (is_example ? 0.5 : 1) * kIndent * column.em() : 0);
  if (inset.kind == model::InsetKind::Quotation) inner.width -= inner.x - column.x;
  set(inset.body, inner);
  if (inset.kind == model::InsetKind::Keep) {
    for (size_t i = first + 1; i < galley.size(); ++i) galley.bind(i, Bond::Firm);
  }
  if (inset.kind != model::InsetKind::Centred) return;
  double spare = column.width;
  for (const Strip& strip : galley.strips().subspan(first)) {
    spare = std::min(spare, column.x + column.width - strip.x - strip.frame->width);
  }
  for (size_t i = first; i < galley.size(); ++i) galley[i].x += std::max(spare, 0.0) / 2;
}

bool is_aligned_with_spaces(model::Inlines text) {
  GapFinder finder;
  finder.read(text);
  return finder.breaks > 0 && finder.has_wide_gap && !finder.has_math;
}

// Smaller type keeps long lines whole, if it need not be too small.
void Flow::set_unfilled(model::Inlines text, const TextArea& column) {
  TextArea fitting = column;
  const double widest = lines_.extent(text, column.style, Filling::Unfilled).widest;
  if (widest > column.width) {
    const double scale = column.width / widest;
    fitting.style = column.style.scaled(scale >= kSmallestExample ? scale : 0.85);
  }
  set_text(text,
           {.width = column.width,
            .filling = Filling::Unfilled,
            .alignment = column.alignment,
            .indent = std::min(kIndent * column.em(), column.width / 4)},
           fitting);
}

// Tints the strips from `first` on. The first and the last grow to leave a margin.
void Flow::add_panel(size_t first, const TextArea& column) {
  Galley& galley = column.galley;
  if (first == galley.size()) return;
  const Panel& panel = book_.arena.make<Panel>(column.x, column.width);
  for (size_t i = first; i < galley.size(); ++i) {
    galley[i].panel = &panel;
    if (i > first) galley.bind(i, galley[i - 1].frame->items.empty() ? Bond::Slight : Bond::Firm);
  }
  const auto grown = [&](Strip& strip) {
    Frame* copy = &book_.arena.make<Frame>(*strip.frame);
    strip.frame = copy;
    return copy;
  };
  grown(galley[first])->ascent += 0.3 * column.em();
  grown(galley[galley.size() - 1])->descent += 0.3 * column.em();
}

void Flow::set(const model::Code& code, const TextArea& column) {
  const size_t first = column.galley.size();
  const double padding = column.is_cell ? 0 : kPanelPadding * column.em();
  TextArea inner = column;
  inner.x += padding;
  inner.width -= 2 * padding;
  inner.alignment = Alignment::Left;
  inner.style = column.style.with({.is_code = true}).scaled(column.is_cell ? 1 : 0.95);
  set_unfilled(code.content, inner);
  if (!column.is_cell) add_panel(first, column);
  column.galley.bind(first, Bond::Firm);  // to the words that lead up to it
}

// The lines of a usage hang from the end of its first word.
void Flow::set(const model::Synopsis& synopsis, const TextArea& column) {
  TextArea own = column;
  own.style = column.style.with({.is_code = synopsis.is_c});
  for (const model::Usage& usage : synopsis.usages) {
    const size_t first = column.galley.size();
    if (usage.is_unfilled) {
      TextArea display = own;
      display.style = own.style.with({.is_code = is_aligned_with_spaces(usage.content)});
      set_unfilled(usage.content, display);
    } else {
      const double name =
          usage.content.empty()
              ? 0
              : lines_.extent(usage.content.first(1), own.style, Filling::Usage).widest;
      const bool hangs_at_name = !synopsis.is_c && name < column.width / 4;
      const double indent =
          hangs_at_name ? name + 0.25 * own.em() : std::min(kIndent * own.em(), own.width / 4);
      set_text(usage.content, {.width = own.width, .filling = Filling::Usage, .indent = indent},
               own);
    }
    add_anchors(first, usage.term_anchors, column);
    if (&usage == synopsis.usages.begin()) continue;
    column.galley.set_space(first, usage.follows_gap ? column.gap() : 0);
    column.galley.bind(first, Bond::Slight);
  }
}

}  // namespace eqd::print
