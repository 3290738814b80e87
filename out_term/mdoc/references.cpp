// Macros that point elsewhere: to a manual, an address or a publication.
#include "out_term/mdoc/macros.h"

namespace eqd::term::mdoc_writer {
namespace {

bool is_quoted_title(const Node& title) {
  return title.parent->is(Macro::Rs) && title.parent->attributes->quote_title;
}

void write_link_description(Walker& walker, const mdoc::LinkParts& link) {
  Terminal& terminal = walker.terminal;
  terminal.push_font(Font::Italic);
  for (const Node* word = link.description; word != link.delimiters; word = word->next) {
    if (word->flags.closing_delimiter || word->flags.opening_delimiter) terminal.join();
    terminal.word(word->text);
  }
  terminal.pop_font();
  walker.attach(":");
}

}  // namespace

Visit write_manual_reference(Walker& walker, const Node& node) {
  Terminal& terminal = walker.terminal;
  const Node& name = *node.first_child;
  terminal.begin_manual_link(name.text, name.next == nullptr ? "" : name.next->text);
  terminal.word(name.text);
  if (name.next != nullptr) {
    walker.attach("(");
    walker.attach(name.next->text);
    walker.attach(")");
  }
  terminal.end_link();
  return Visit::SkipChildren;
}

Visit write_link(Walker& walker, const Node& node) {
  const mdoc::LinkParts link = mdoc::link_parts(node);
  walker.terminal.begin_link(link.address->text);
  if (link.description != link.delimiters) write_link_description(walker, link);
  walker.word_in(Font::Bold, link.address->text);
  walker.terminal.end_link();
  for (const Node* word = link.delimiters; word != nullptr; word = word->next)
    walker.attach(word->text);
  return Visit::SkipChildren;
}

Visit write_mail_addresses(Walker& walker, const Node& node) {
  Terminal& terminal = walker.terminal;
  terminal.push_font(Font::Italic);
  for (const Node& address : node.children()) {
    if (!address.flags.generated) {
      terminal.begin_link(terminal.context().arena.join({"mailto:", address.text}));
    }
    walker.write(address);
    terminal.end_link();
  }
  return Visit::SkipChildren;
}

Visit enter_reference(Walker& walker, const Node& node) {
  if (node.is(NodeKind::Block) && node.section == mdoc::Section::SeeAlso &&
      previous_visible(node) != nullptr) {
    walker.terminal.blank_line();
  }
  return Visit::Children;
}

Visit enter_reference_author(Walker& walker, const Node& node) {
  if (mdoc::is_last_of_several_authors(node)) walker.terminal.word("and");
  return Visit::Children;
}

Visit enter_reference_title(Walker& walker, const Node& node) {
  if (is_quoted_title(node)) {
    walker.terminal.word("\\(lq");
    walker.terminal.join();
  } else {
    walker.terminal.push_font(Font::Italic);
  }
  return Visit::Children;
}

Visit write_reference_address(Walker& walker, const Node& node) {
  walker.terminal.begin_link(node.first_child->text);
  walker.write_children(node);
  walker.terminal.end_link();
  return Visit::SkipChildren;
}

void leave_reference_title(Walker& walker, const Node& node) {
  if (is_quoted_title(node)) walker.attach("\\(rq");
  leave_reference_part(walker, node);
}

void leave_reference_part(Walker& walker, const Node& node) {
  const std::string_view punctuation = mdoc::punctuation_after(node);
  if (!punctuation.empty()) walker.attach(punctuation);
  if (punctuation == ".") walker.terminal.end_sentence();
}

}  // namespace eqd::term::mdoc_writer
