// Sections, paragraphs and displays.
#include "out_term/mdoc/macros.h"

namespace eqd::term::mdoc_writer {
namespace {

using enum NodeKind;
using mdoc::DisplayType;

constexpr size_t kLiteralTabInterval = 8;

void begin_section_text(Walker& walker) {
  walker.terminal.margins.left = walker.indent;
  walker.terminal.tabs.set_every(TabStops::kDefaultInterval);
}

bool follows_empty_section(const Node& block) {
  const Node* previous = previous_visible(block);
  return mdoc::is_macro(previous, Macro::Sh) && !mdoc::has_children(previous->body());
}

int display_offset(const Walker& walker, const Node& body) {
  const std::string_view offset = body.attributes->offset.value_or("left");
  const int step = static_cast<int>(walker.indent) + 1;
  if (offset == "left") return 0;
  if (offset == "indent") return step;
  return offset == "indent-two" ? 2 * step : walker.measure(offset, body.position);
}

}  // namespace

Visit enter_section(Walker& walker, const Node& node) {
  if (node.is(Block) && !follows_empty_section(node)) walker.terminal.blank_line();
  if (node.is(Head)) walker.terminal.push_font(Font::Bold);
  if (node.is(Body)) {
    begin_section_text(walker);
    walker.authors.enter_section(node.section);
  }
  return Visit::Children;
}

Visit enter_subsection(Walker& walker, const Node& node) {
  Terminal& terminal = walker.terminal;
  if (node.is(Block)) {
    terminal.break_line();
    if (previous_visible(node) != nullptr) terminal.blank_line();
  } else if (node.is(Head)) {
    terminal.margins.left = (walker.indent + 1) / 2;
    terminal.push_font(Font::Bold);
  } else {
    begin_section_text(walker);
  }
  return Visit::Children;
}

void leave_section(Walker& walker, const Node& node) {
  if (!node.is(Block)) walker.terminal.break_line();
}

Visit enter_description(Walker& walker, const Node& node) {
  if (node.is(Body)) walker.terminal.word("\\(en");
  return Visit::Children;
}

Visit enter_paragraph(Walker& walker, const Node& node) {
  walker.terminal.blank_line();
  walker.terminal.tag(node);
  return Visit::SkipChildren;
}

Visit enter_display(Walker& walker, const Node& node) {
  Terminal& terminal = walker.terminal;
  if (node.is(Head)) return Visit::SkipChildren;
  if (node.is(Block)) {
    terminal.break_line();
    if (!node.attributes->compact) walker.space_before_block(node);
    return Visit::Children;
  }
  walker.indent_by(display_offset(walker, node));
  const DisplayType type = node.attributes->display;
  if (type == DisplayType::Literal) terminal.tabs.set_every(kLiteralTabInterval);
  if (type == DisplayType::Centered) terminal.alignment = Alignment::Centre;
  return Visit::Children;
}

void leave_display(Walker& walker, const Node& node) {
  if (!node.is(Body)) return;
  Terminal& terminal = walker.terminal;
  const DisplayType type = mdoc::real_body(node).attributes->display;
  if (type == DisplayType::Literal || type == DisplayType::Unfilled) terminal.wraps = false;
  terminal.break_line();
  terminal.wraps = true;
  if (type == DisplayType::Centered) terminal.alignment = Alignment::Left;
}

Visit enter_line_display(Walker& walker, const Node& node) {
  if (!node.is(Block)) return Visit::Children;
  walker.terminal.break_line();
  walker.terminal.margins.left += walker.indent + 1;
  walker.terminal.tabs.set_every(TabStops::kDefaultInterval);
  return Visit::Children;
}

void leave_line_display(Walker& walker, const Node& node) {
  if (node.is(Block)) walker.terminal.break_line();
}

Visit enter_font_block(Walker& walker, const Node& node) {
  if (node.is(Head)) return Visit::SkipChildren;
  if (!node.is(Body)) return Visit::Children;
  switch (node.attributes->font) {
    case mdoc::FontType::Emphasis: walker.terminal.push_font(Font::Italic); break;
    case mdoc::FontType::Symbolic: walker.terminal.push_font(Font::Bold); break;
    default: walker.terminal.push_font(Font::Roman);
  }
  return Visit::Children;
}

Visit enter_keep(Walker& walker, const Node& node) {
  if (node.is(Head)) return Visit::SkipChildren;
  if (node.is(Body) && mdoc::keeps_words(node)) walker.begin_keep();
  return Visit::Children;
}

void leave_keep(Walker& walker, const Node& node) {
  if (node.is(Body)) walker.end_keep();
}

}  // namespace eqd::term::mdoc_writer
