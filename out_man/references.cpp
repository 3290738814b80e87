// Macros that point elsewhere: to a manual, an address or a publication.
#include "out_man/macros.h"

namespace eqd::man_writer {
namespace {

bool is_quoted_title(const Node& title) {
  return title.parent->is(Macro::Rs) && title.parent->attributes->quote_title;
}

}  // namespace

Visit write_manual_reference(Walker& walker, const Node& node) {
  walker.write(*node.first_child);
  if (const Node* section = node.first_child->next) {
    walker.source.attach("(");
    walker.write(*section);
    walker.source.word(")");
  }
  return Visit::SkipChildren;
}

Visit write_link(Walker& walker, const Node& node) {
  Source& source = walker.source;
  const mdoc::LinkParts link = mdoc::link_parts(node);
  if (link.description != link.delimiters) {
    source.push_font(Face::Italic);
    for (const Node* word = link.description; word != link.delimiters; word = word->next) {
      source.word(word->text);
    }
    source.pop_font();
    source.word(":");
  }
  source.push_font(Face::Bold);
  source.word(link.address->text);
  source.pop_font();
  for (const Node* word = link.delimiters; word != nullptr; word = word->next) {
    source.word(word->text);
  }
  return Visit::SkipChildren;
}

Visit enter_reference(Walker& walker, const Node& node) {
  if (node.section != mdoc::Section::SeeAlso) return Visit::Children;
  Source::Due& due = walker.source.due;
  due.paragraph = due.blank_line = true;
  due.line_break = false;
  return Visit::Children;
}

Visit enter_reference_title(Walker& walker, const Node& node) {
  if (is_quoted_title(node)) {
    walker.source.prefix("\\(lq");
  } else {
    walker.source.push_font(Face::Italic);
  }
  return Visit::Children;
}

void leave_reference_title(Walker& walker, const Node& node) {
  if (!is_quoted_title(node)) return leave_italic_reference_part(walker, node);
  walker.source.attach("\\(rq");
  leave_reference_part(walker, node);
}

void leave_italic_reference_part(Walker& walker, const Node& node) {
  walker.source.pop_font();
  leave_reference_part(walker, node);
}

void leave_reference_part(Walker& walker, const Node& node) {
  Source& source = walker.source;
  const Node* next = next_visible(node);
  if (next == nullptr) {
    source.word(".");
    source.due.new_line = true;
    return;
  }
  const bool is_before_last =
      next->is(node.macro) && !mdoc::is_macro(next_visible(*next), node.macro);
  if (!is_before_last || mdoc::is_macro(previous_visible(node), node.macro)) source.word(",");
  if (is_before_last) source.word("and");
}

}  // namespace eqd::man_writer
