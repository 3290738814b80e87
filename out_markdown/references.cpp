// Macros that point elsewhere: to a manual, an address or a publication.
#include <string>

#include "out_markdown/macros.h"

namespace eqd::markdown {
namespace {

std::string_view mark_of_title(const Node& title) {
  return title.parent->is(Macro::Rs) && title.parent->attributes->quote_title ? "\"" : "*";
}

}  // namespace

Visit write_manual_reference(Walker& walker, const Node& node) {
  walker.write(*node.first_child);
  if (const Node* section = node.first_child->next) {
    walker.markdown.attach("(");
    walker.write(*section);
    walker.markdown.word(")");
  }
  return Visit::SkipChildren;
}

Visit write_link(Walker& walker, const Node& node) {
  Markdown& markdown = walker.markdown;
  const mdoc::LinkParts link = mdoc::link_parts(node);
  markdown.begin_link();
  if (link.description == link.delimiters) markdown.word(link.address->text);
  for (const Node* word = link.description; word != link.delimiters; word = word->next) {
    markdown.word(word->text);
  }
  markdown.end_link("", link.address->text);
  for (const Node* word = link.delimiters; word != nullptr; word = word->next) {
    markdown.word(word->text);
  }
  return Visit::SkipChildren;
}

Visit write_mail_addresses(Walker& walker, const Node& node) {
  std::string addresses;
  walker.markdown.begin_link();
  for (const Node& address : node.children()) {
    walker.markdown.word(address.text);
    addresses.append(address.previous == nullptr ? "" : " ").append(address.text);
  }
  walker.markdown.end_link("mailto:", addresses);
  return Visit::SkipChildren;
}

Visit enter_reference_title(Walker& walker, const Node& node) {
  walker.markdown.markup(mark_of_title(node));
  walker.markdown.join();
  return Visit::Children;
}

void leave_reference_title(Walker& walker, const Node& node) {
  walker.markdown.attach_markup(mark_of_title(node));
  leave_reference_part(walker, node);
}

void leave_reference_part(Walker& walker, const Node& node) {
  Markdown& markdown = walker.markdown;
  leave_marked(walker, node);
  if (!node.parent->is(Macro::Rs)) return;
  const Node* next = next_visible(node);
  markdown.word(next == nullptr ? "." : ",");
  if (next == nullptr) return markdown.request(Break::SourceLine);
  if (next->is(node.macro) && mdoc::is_macro(previous_visible(node), node.macro)) {
    markdown.word("and");
  }
}

}  // namespace eqd::markdown
