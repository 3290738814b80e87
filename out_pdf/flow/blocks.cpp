// Sections, paragraphs and insets.

#include <algorithm>

#include "out_pdf/flow/displays.h"
#include "out_pdf/flow/flow.h"

namespace eqd::print {
namespace {

using model::Alignment;
using model::Indentation;

// In ems.
constexpr double kManualIndent = 2;
constexpr double kNarrowestColumn = 12;
constexpr double kNarrowestJustified = 30;

struct HeadingLook {
  double scale;
  FontStyle font;
  double space_before;  // in ems
  double space_after;
};

constexpr HeadingLook kHeadings[] = {
    {1.14, {.is_bold = true}, 1.3, 0.3},
    {1.02, {.is_bold = true}, 1.0, 0.2},
    {1, {.is_bold = true, .is_italic = true}, 0.8, 0.15},
};

}  // namespace

Column Column::indented(double indent) const {
  indent = std::clamp((width - kNarrowestColumn * em()) / 2, 0.0, std::max(indent, 0.0));
  Column inner = *this;
  inner.x += indent;
  inner.width -= indent;
  inner.outdent += indent;
  return inner;
}

Flow::Flow(Studio& studio, LineSetter& lines, const model::Page& page)
    : studio_(studio), lines_(lines), page_(page) {}

void Flow::set_body(const Column& column) {
  if (page_.cover != nullptr) set_cover(*page_.cover, column);
  const size_t first = column.galley.size();
  set(page_.body, page_.cover != nullptr ? column : column.indented(kManualIndent * column.em()));
  column.galley.widen_space(first, 2 * column.em());
}

void Flow::set(model::Blocks blocks, const Column& column) {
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
void Flow::add_lines(LineSetter::Lines lines, const Column& column) {
  for (size_t i = 0; i < lines.size(); ++i) {
    const Bond inner = i == 1 || i + 1 == lines.size() ? Bond::Strong : Bond::Slight;
    column.galley.add({.frame = lines[i], .x = column.x, .bond = i == 0 ? Bond::None : inner});
  }
}

void Flow::add_anchors(size_t strip, model::TermAnchors anchors, const Column& column) {
  if (anchors.empty() || strip == column.galley.size()) return;
  FrameBuilder marks(studio_.arena);
  for (const std::string_view anchor : anchors) {
    marks.put({0, -1.5 * column.em(), Anchor{studio_.target(anchor)}});
  }
  column.galley.hang(strip, marks.finish(), 0);
}

void Flow::set_text(model::Inlines text, const Measure& measure, const Column& column) {
  add_lines(lines_.set(text, column.style, measure), column);
}

void Flow::set(const model::Paragraph& paragraph, const Column& column) {
  const size_t first = column.galley.size();
  Column own = column;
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

// In a manual, a heading stands out to the left of its text.
void Flow::set(const model::Section& section, const Column& column) {
  const HeadingLook& look = kHeadings[std::clamp<size_t>(section.level, 1, 3) - 1];
  const double outdent = column.outdent * (section.level == 1 ? 1 : 0.5);
  const Column heading{.galley = column.galley,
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
  Column inner = column;
  inner.style.has_dashes =
      !page_.names.empty() && !page_.outline.empty() && &section == page_.outline[0];
  set(section.body, inner);
  for (size_t i = first + 1; i <= body; ++i) column.galley.bind(i, Bond::Strong);
  column.galley.set_space(body, look.space_after * column.em());
}

void Flow::set(const model::Inset& inset, const Column& column) {
  const size_t first = column.galley.size();
  Galley& galley = column.galley;
  const bool is_moved =
      inset.kind == model::InsetKind::Indent || inset.kind == model::InsetKind::Quotation;
  // An example's tint sets it off already.
  const bool is_example = inset.body.size() == 1 && inset.body[0].as<model::Code>() != nullptr;
  Column inner = column.indented(is_moved ? (is_example ? 0.5 : 1) * kIndent * column.em() : 0);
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

}  // namespace eqd::print
