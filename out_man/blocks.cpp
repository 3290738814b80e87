// Sections, paragraphs and displays.
#include "out_man/macros.h"

namespace eqd::man_writer {
namespace {

using enum NodeKind;

std::string_view offset_of(const mdoc::Attributes& display) {
  const std::string_view offset = display.offset.value_or("left");
  if (offset == "left") return "0n";
  if (offset == "indent") return "6n";
  return offset == "indent-two" ? "12n" : offset;
}

bool ends_unfilled(const Node& body) {
  const Node* last = body.last_child;
  if (last == nullptr) return mdoc::is_unfilled(body);
  return last->is(Macro::nf) || (last->flags.no_fill && !last->is(Macro::fi));
}

}  // namespace

Visit enter_heading(Walker& walker, const Node& node) {
  Source& source = walker.source;
  source.due.blank_line = true;
  source.paragraph(node.is(Macro::Sh) ? ".SH" : ".SS");
  source.prefix("");
  source.put("\"");
  return Visit::Children;
}

void leave_heading(Walker& walker, const Node& node) {
  walker.source.attach("");
  walker.source.put("\"");
  walker.source.due.new_line = true;
  if (node.is(Macro::Sh)) walker.authors.enter_section(node.section);
}

Visit enter_description(Walker& walker, const Node& /*node*/) {
  walker.source.prefix("\\- ");
  return Visit::Children;
}

Visit enter_paragraph(Walker& walker, const Node& node) {
  Source::Due& due = walker.source.due;
  due.paragraph = due.paragraph || !node.parent->is(Macro::It);
  due.blank_line = true;
  due.line_break = false;
  return Visit::SkipChildren;
}

Visit enter_display(Walker& walker, const Node& node) {
  Source& source = walker.source;
  const mdoc::Attributes& display = *node.attributes;
  source.due.paragraph = source.due.line_break = source.due.blank_line = false;
  if (mdoc::is_unfilled(node)) source.control(".nf");
  source.due.blank_line = !display.compact && previous_visible(*node.parent) != nullptr;
  walker.shift_right(offset_of(display));
  return Visit::Children;
}

void leave_display(Walker& walker, const Node& node) {
  walker.shift_back();
  if (ends_unfilled(node) != node.flags.no_fill) {
    walker.source.word(node.flags.no_fill ? ".nf" : ".fi");
    walker.source.due.new_line = true;
  }
  if (next_visible(*node.parent) != nullptr) walker.resume_item();
}

Visit enter_line_display(Walker& walker, const Node& /*node*/) {
  walker.shift_right("6n");
  return Visit::Children;
}

void leave_line_display(Walker& walker, const Node& node) {
  walker.shift_back();
  if (next_visible(*node.parent) != nullptr) walker.resume_item();
}

Visit enter_font_block(Walker& walker, const Node& node) {
  if (node.is(Head)) return Visit::SkipChildren;
  if (!node.is(Body)) return Visit::Children;
  switch (node.attributes->font) {
    case mdoc::FontType::Emphasis: walker.source.push_font(Face::Italic); break;
    case mdoc::FontType::Symbolic: walker.source.push_font(Face::Bold); break;
    default: walker.source.push_font(Face::Roman);
  }
  return Visit::Children;
}

void leave_font_block(Walker& walker, const Node& node) {
  if (node.is(Body)) walker.source.pop_font();
}

Visit enter_keep(Walker& walker, const Node& node) {
  if (node.is(Body)) walker.source.keeps = true;
  return node.is(Head) ? Visit::SkipChildren : Visit::Children;
}

void leave_keep(Walker& walker, const Node& node) {
  if (node.is(Body)) walker.source.keeps = false;
}

}  // namespace eqd::man_writer
