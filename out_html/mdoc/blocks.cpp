// Sections, paragraphs and displays.
#include "out_html/anchors.h"
#include "out_html/mdoc/macros.h"

namespace eqd::html::mdoc_writer {
namespace {

using NodeKind::Block, NodeKind::Body, NodeKind::Head;

// Lists the headings among `first` and its later siblings, and those of their subsections.
void write_contents_list(Walker& walker, const Node* first, Macro heading) {
  Html& html = walker.html;
  std::optional<Element> list;
  for (const Node* section = first; section != nullptr; section = section->next) {
    if (!section->is(heading)) continue;
    if (!list) list = html.open_class(tag::kUl, "Bl-compact");
    const Element item = html.open(tag::kLi);
    const Node& head = *section->head();
    const Element link = html.open(tag::kA, {{"href", fragment_href(html, id_of(html, head))}});
    walker.write_children(head);
    html.close(link);
    if (heading == Macro::Sh) write_contents_list(walker, section->body()->first_child, Macro::Ss);
    html.close(item);
  }
  if (list) html.close(*list);
}

// A page has contents if two sections with headings of its own follow the first of its text.
void write_contents(Walker& walker, const Node& first) {
  size_t custom = 0;
  for (const Node* node = first.next; node != nullptr; node = node->next) {
    if (node->section == mdoc::Section::Custom) ++custom;
  }
  if (custom < 2) return;
  walker.text_in(tag::kH1, {{"class", "Sh"}}, "TABLE OF CONTENTS");
  write_contents_list(walker, &first, Macro::Sh);
}

bool follows_heading(const Node& body) {
  for (const Node* node = &body; node != nullptr && !node->is(NodeKind::Cell);
       node = node->parent) {
    if (!node->is(Block)) continue;
    if (node->is(Macro::Sh) || node->is(Macro::Ss)) return true;
    if (previous_visible(*node) != nullptr) return false;
  }
  return false;
}

// The Block and Head of a macro that writes a <div> for its Body.
Visit enter_outer_part(Walker& walker, const Node& node) {
  if (node.is(Head)) return Visit::SkipChildren;
  walker.html.close_paragraph();
  return Visit::Children;
}

std::string_view class_of(mdoc::FontType font) {
  switch (font) {
    case mdoc::FontType::Emphasis: return "Bf Em";
    case mdoc::FontType::Literal: return "Bf Li";
    case mdoc::FontType::Symbolic: return "Bf Sy";
    default: return "Bf No";
  }
}

}  // namespace

Visit enter_section(Walker& walker, const Node& node) {
  Html& html = walker.html;
  if (node.is(Head)) open_anchored(html, tag::kH1, "Sh", node);
  if (node.is(Body)) walker.authors.enter_section(node.section);
  if (!node.is(Block)) return Visit::Children;
  html.close_paragraph();
  if (html.context().options.html.toc && node.section > mdoc::Section::Synopsis &&
      !std::exchange(walker.contents_settled, true)) {
    write_contents(walker, node);
  }
  html.open_class(tag::kSection, "Sh");
  return Visit::Children;
}

Visit enter_subsection(Walker& walker, const Node& node) {
  if (node.is(Head)) open_anchored(walker.html, tag::kH2, "Ss", node);
  if (node.is(Block)) {
    walker.html.close_paragraph();
    walker.html.open_class(tag::kSection, "Ss");
  }
  return Visit::Children;
}

Visit enter_description(Walker& walker, const Node& node) {
  if (!node.is(Body)) return Visit::Children;
  walker.html.text("\\(em");
  walker.html.open_class(tag::kSpan, "Nd");
  return Visit::Children;
}

Visit enter_paragraph(Walker& walker, const Node& node) {
  Html& html = walker.html;
  if (!node.flags.no_fill) {
    html.close_paragraph();
    open_anchored(html, tag::kP, "Pp", node);
    return Visit::SkipChildren;
  }
  html.end_line();
  if (node.flags.anchor) {
    open_anchored(html, tag::kMark, {}, node);
  } else {
    html.lines().force_new_line();
    html.join();
  }
  return Visit::SkipChildren;
}

Visit enter_display(Walker& walker, const Node& node) {
  if (!node.is(Body)) return enter_outer_part(walker, node);
  const mdoc::Attributes& display = *node.attributes;
  const bool spaced = !display.compact && !follows_heading(node);
  const bool indented = display.offset.value_or("left") != "left";
  const bool literal = display.display == mdoc::DisplayType::Literal;
  const std::string_view classes = walker.html.context().arena.join(
      {"Bd", spaced ? " Pp" : "", indented ? " Bd-indent" : "", literal ? " Li" : ""});
  open_anchored(walker.html, tag::kDiv, classes, node);
  return Visit::Children;
}

Visit enter_line_display(Walker& walker, const Node& node) {
  if (!node.is(Body)) return enter_outer_part(walker, node);
  open_anchored(walker.html, tag::kDiv, "Bd Bd-indent", node);
  if (node.is(Macro::Dl)) walker.html.open_class(tag::kCode, "Li");
  return Visit::Children;
}

Visit enter_font_block(Walker& walker, const Node& node) {
  if (!node.is(Body)) return enter_outer_part(walker, node);
  walker.html.open_class(tag::kDiv, class_of(node.attributes->font));
  return Visit::Children;
}

Visit enter_keep(Walker& walker, const Node& node) {
  if (node.is(Head)) return Visit::SkipChildren;
  if (node.is(Body) && mdoc::keeps_words(node)) walker.html.begin_keep();
  return Visit::Children;
}

void leave_keep(Walker& walker, const Node& node) {
  if (node.is(Body)) walker.html.end_keep();
}

}  // namespace eqd::html::mdoc_writer
