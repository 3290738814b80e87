// Macros that point elsewhere: to a section, a manual, an address or a publication.
#include "out_html/anchors.h"
#include "out_html/mdoc/macros.h"

namespace eqd::html::mdoc_writer {
namespace {

void write_link_description(Html& html, const mdoc::LinkParts& link) {
  for (const Node* word = link.description; word != link.delimiters; word = word->next) {
    if (word->flags.closing_delimiter || word->flags.opening_delimiter) html.join();
    html.text(word->text);
  }
}

}  // namespace

Visit enter_section_reference(Walker& walker, const Node& node) {
  Html& html = walker.html;
  html.open(tag::kA, {{"class", "Sx"}, {"href", fragment_href(html, id_of(html, node))}});
  return Visit::Children;
}

Visit write_manual_reference(Walker& walker, const Node& node) {
  Html& html = walker.html;
  const Node& name = *node.first_child;
  const std::string_view section = name.next == nullptr ? "" : name.next->text;
  html.open(tag::kA, {{"class", "Xr"}, {"href", manual_href(html, name.text, section)}});
  html.text(name.text);
  if (name.next != nullptr) {
    walker.attach("(");
    walker.attach(section);
    walker.attach(")");
  }
  return Visit::SkipChildren;
}

Visit write_link(Walker& walker, const Node& node) {
  Html& html = walker.html;
  const mdoc::LinkParts link = mdoc::link_parts(node);
  const Element element = html.open(tag::kA, {{"class", "Lk"}, {"href", link.address->text}});
  if (link.description == link.delimiters) html.text(link.address->text);
  write_link_description(html, link);
  html.close(element);
  for (const Node* word = link.delimiters; word != nullptr; word = word->next)
    walker.attach(word->text);
  return Visit::SkipChildren;
}

Visit write_mail_addresses(Walker& walker, const Node& node) {
  for (const Node& address : node.children()) {
    const std::string_view href = mail_href(walker.html, address.text);
    walker.text_in(tag::kA, {{"class", "Mt"}, {"href", href}}, address.text);
  }
  return Visit::SkipChildren;
}

Visit enter_reference(Walker& walker, const Node& node) {
  Html& html = walker.html;
  const bool stands_alone = node.section == mdoc::Section::SeeAlso;
  if (node.is(NodeKind::Block) && stands_alone) html.close_paragraph();
  if (!node.is(NodeKind::Body)) return Visit::Children;
  if (stands_alone) html.open_class(tag::kP, "Pp");
  html.open_class(tag::kCite, "Rs");
  return Visit::Children;
}

Visit enter_reference_part(Walker& walker, const Node& node) {
  if (mdoc::is_last_of_several_authors(node)) walker.html.text("and");
  return enter_marked(walker, node);
}

Visit enter_reference_address(Walker& walker, const Node& node) {
  walker.html.open(tag::kA, {{"class", "RsU"}, {"href", node.first_child->text}});
  return Visit::Children;
}

void leave_reference_part(Walker& walker, const Node& node) {
  const std::string_view punctuation = mdoc::punctuation_after(node);
  if (!punctuation.empty()) walker.attach(punctuation);
}

}  // namespace eqd::html::mdoc_writer
