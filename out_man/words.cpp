// In-line macros, spacing and enclosures.
#include "out_man/macros.h"

namespace eqd::man_writer {
namespace {

void close_up(Source& source) {
  source.join();
  source.due.new_line = false;
}

void make_seam(Source& source, mdoc::Seam seam) {
  switch (seam) {
    case mdoc::Seam::Join: close_up(source); break;
    case mdoc::Seam::Separate: source.separate(); break;
    case mdoc::Seam::EmptyWord: source.word("\\&"); break;
    case mdoc::Seam::AsItIs: break;
  }
}

}  // namespace

Visit enter_flag(Walker& walker, const Node& node) {
  walker.source.push_font(Face::Bold);
  walker.source.word("\\-");
  if (node.first_child != nullptr) walker.source.join();
  return Visit::Children;
}

void leave_flag(Walker& walker, const Node& node) {
  walker.source.pop_font();
  if (node.first_child == nullptr && mdoc::dash_joins_next(node)) walker.source.join();
}

Visit enter_author(Walker& walker, const Node& node) {
  if (walker.authors.take_option(node)) return Visit::SkipChildren;
  if (walker.authors.take_name(node)) walker.source.due.line_break = true;
  return Visit::Children;
}

// The name and its version stay on one line.
Visit write_system_name(Walker& walker, const Node& node) {
  Source& source = walker.source;
  source.keeps = true;
  walker.write_children(node);
  const Node* outer = node.parent;
  while (outer != nullptr && !outer->is(Macro::Bk)) outer = outer->parent;
  source.keeps = outer != nullptr;
  return Visit::SkipChildren;
}

void leave_library(Walker& walker, const Node& node) {
  if (node.section == mdoc::Section::Library) walker.source.due.line_break = true;
}

Visit write_apostrophe(Walker& walker, const Node& /*node*/) {
  walker.source.attach("'");
  walker.source.join();
  return Visit::SkipChildren;
}

Visit write_no_space(Walker& walker, const Node& /*node*/) {
  walker.source.join();
  return Visit::SkipChildren;
}

Visit write_spacing(Walker& walker, const Node& node) {
  Source& source = walker.source;
  source.spacing = mdoc::spacing_after(node, source.spacing);
  if (source.spacing) source.separate();
  return Visit::SkipChildren;
}

void leave_prefix(Walker& walker, const Node& node) {
  if (mdoc::next_shares_line(node)) walker.source.join();
}

Visit enter_enclosure(Walker& walker, const Node& node) {
  const std::string_view quote = mdoc::quotes_of(node).open;
  if (quote.data() != nullptr) walker.source.prefix(quote);
  return Visit::Children;
}

void leave_enclosure(Walker& walker, const Node& node) {
  const std::string_view quote = mdoc::quotes_of(node).close;
  if (quote.data() == nullptr) return;
  close_up(walker.source);
  walker.source.word(quote);
}

Visit enter_custom_enclosure(Walker& walker, const Node& node) {
  make_seam(walker.source, mdoc::seam_before(node));
  return Visit::Children;
}

void leave_custom_enclosure(Walker& walker, const Node& node) {
  make_seam(walker.source, mdoc::seam_after(node));
}

}  // namespace eqd::man_writer
