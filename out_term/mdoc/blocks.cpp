// Sections, paragraphs and displays.
#include "out_term/mdoc/describer.h"

namespace eqd::term {
namespace {

using mdoc::DisplayType;

constexpr TabStops kLiteralTabs(8);
constexpr size_t kUnknownNameWidth = 5;

bool follows_empty_section(const Node& block) {
  const Node* previous = previous_visible(block);
  return mdoc::is_macro(previous, Macro::Sh) && !mdoc::has_children(previous->body());
}

Font font_of(mdoc::FontType type) {
  if (type == mdoc::FontType::Emphasis) return Font::Italic;
  return type == mdoc::FontType::Symbolic ? Font::Bold : Font::Roman;
}

Frame starting_at(size_t left, Frame frame) {
  frame.left = left;
  return frame;
}

}  // namespace

void MdocDescriber::heading_and_text(const Node& block, const Frame& heading) {
  MdocDescriber title = within(heading);
  title.emboldens_italic = page().profile.headings_embolden_italic;
  composer.in_font(Font::Bold, [&] { title.describe_passage(*block.head(), heading); });
  settings().tabs = &kHalfInchTabs;
  describe_passage(*block.body(), starting_at(text_.indent, frame));
}

void MdocDescriber::section(const Node& block) {
  if (!follows_empty_section(block)) add_blank_line();
  heading_and_text(block, frame);
}

void MdocDescriber::subsection(const Node& block) {
  previous_visible(block) == nullptr ? end_passage() : add_blank_line();
  heading_and_text(block, starting_at((text_.indent + 1) / 2, frame));
}

void MdocDescriber::description(const Node& block) {
  add_word("\\(en");
  describe_part(*block.body());
}

void MdocDescriber::paragraph(const Node& element) {
  add_blank_line();
  add_tag(element);
}

void MdocDescriber::display(const Node& block) {
  const mdoc::Attributes& options = *block.attributes;
  end_passage();
  if (!options.compact) space_before(block);

  const std::string_view offset = options.offset.value_or("left");
  const int step = static_cast<int>(text_.indent) + 1;
  MdocDescriber inner =
      within(frame.indented(offset == "left"         ? 0
                            : offset == "indent"     ? step
                            : offset == "indent-two" ? 2 * step
                                                     : measure(offset, block.body()->position)));
  if (options.display == DisplayType::Centered) inner.frame.alignment = Alignment::Centre;
  if (options.display == DisplayType::Literal) settings().tabs = &kLiteralTabs;
  inner.describe_part(*block.body());
  if (mdoc::ends_at_marker(*block.body())) return;
  if (mdoc::is_unfilled(block)) inner.frame.fill = Fill::AsTyped;
  inner.end_passage();
}

void MdocDescriber::line_display(const Node& block) {
  end_passage();
  settings().tabs = &kHalfInchTabs;
  composer.start_input_line();
  MdocDescriber inner = within(frame.indented(static_cast<ptrdiff_t>(text_.indent) + 1));
  for (const Node& child : block.children()) {
    child.is_text() ? inner.describe(child) : inner.describe_part(child);
  }
  inner.end_passage();
}

void MdocDescriber::font_block(const Node& block) {
  const Node& body = *block.body();
  visit(body);
  composer.in_font(font_of(body.attributes->font), [&] { describe_children(body); });
}

// Its lines end at the marker, but not its indent.
void MdocDescriber::end_crossed_display(const Node& marker) {
  const Node& body = mdoc::real_body(marker);
  if (mdoc::is_unfilled(body)) frame.fill = Fill::AsTyped;
  end_passage();
  if (body.attributes->display == DisplayType::Centered) frame.alignment = Alignment::Left;
}

// An .Nm in a synopsis: the arguments hang past the first word of the name.
void MdocDescriber::command(const Node& block) {
  const Node& head = *block.head();
  const Node& body = *block.body();
  const Node* name = head.first_child;
  if (const mdoc::LineGap gap = mdoc::gap_before_declaration(block);
      name != nullptr && gap != mdoc::LineGap::None) {
    line_gap(gap);
  }
  if (body.first_child == nullptr)
    return composer.in_font(Font::Bold, [&] { describe_part(head); });

  const bool is_word = name != nullptr && name->is_text();
  const size_t width = is_word ? width_of(page(), name->text) : kUnknownNameWidth;
  const Frame arguments = frame.indented(static_cast<ptrdiff_t>(width) + 1);
  const Follows follows = is_word && name->next == nullptr ? Follows::IfRoom : Follows::Beside;
  const Frame label = frame.labelled(arguments.left, {follows, 1, Wraps::UnderBody});
  place(Clings::Both);
  composer.in_font(
      Font::Bold, [&] { describe_passage(head, name == nullptr ? frame : label, IfEmpty::Stays); });

  MdocDescriber inner = within(arguments);
  inner.frame.label.reset();
  inner.describe_part(body);
  inner.end_declaration();
}

}  // namespace eqd::term
