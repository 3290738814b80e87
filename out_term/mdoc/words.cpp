// In-line macros, spacing and enclosures.
#include "out_term/mdoc/macros.h"

namespace eqd::term::mdoc_writer {
namespace {

void make_seam(Terminal& terminal, mdoc::Seam seam) {
  switch (seam) {
    case mdoc::Seam::Join: terminal.join(); break;
    case mdoc::Seam::Separate: terminal.separate(); break;
    case mdoc::Seam::EmptyWord: terminal.word("\\&"); break;
    case mdoc::Seam::AsItIs: break;
  }
}

}  // namespace

Visit enter_flag(Walker& walker, const Node& node) {
  walker.terminal.push_font(Font::Bold);
  walker.terminal.word("\\-");
  if (mdoc::dash_joins_next(node)) walker.terminal.join();
  return Visit::Children;
}

Visit enter_author(Walker& walker, const Node& node) {
  if (walker.authors.take_option(node)) return Visit::SkipChildren;
  if (walker.authors.take_name(node)) walker.terminal.break_line();
  return Visit::Children;
}

// The name and its version stay on one line.
Visit write_system_name(Walker& walker, const Node& node) {
  const bool was_in_keep = walker.in_keep;
  walker.begin_keep();
  walker.write_children(node);
  if (!was_in_keep) walker.end_keep();
  return Visit::SkipChildren;
}

void leave_library(Walker& walker, const Node& node) {
  if (node.section == mdoc::Section::Library && node.flags.starts_line)
    walker.terminal.break_line();
}

Visit write_apostrophe(Walker& walker, const Node& /*node*/) {
  walker.attach("'");
  walker.terminal.join();
  return Visit::SkipChildren;
}

Visit write_no_space(Walker& walker, const Node& node) {
  if (!node.flags.starts_line) walker.terminal.join();
  return Visit::SkipChildren;
}

Visit write_spacing(Walker& walker, const Node& node) {
  Terminal& terminal = walker.terminal;
  terminal.set_spacing(mdoc::spacing_after(node, terminal.spacing()));
  if (terminal.spacing() && !terminal.field_empty()) terminal.separate();
  return Visit::SkipChildren;
}

void leave_prefix(Walker& walker, const Node& node) {
  if (mdoc::next_shares_line(node)) walker.terminal.join();
}

Visit enter_enclosure(Walker& walker, const Node& node) {
  if (!node.is(NodeKind::Body)) return Visit::Children;
  const std::string_view quote = mdoc::quotes_of(node).open;
  if (quote.data() == nullptr) return Visit::Children;
  walker.terminal.word(quote);
  walker.terminal.join();
  return Visit::Children;
}

void leave_enclosure(Walker& walker, const Node& node) {
  if (!node.is(NodeKind::Body)) return;
  const std::string_view quote = mdoc::quotes_of(node).close;
  if (quote.data() == nullptr) return walker.terminal.separate();
  walker.attach(quote);
}

Visit enter_custom_enclosure(Walker& walker, const Node& node) {
  if (node.is(NodeKind::Body)) make_seam(walker.terminal, mdoc::seam_before(node));
  return Visit::Children;
}

void leave_custom_enclosure(Walker& walker, const Node& node) {
  if (node.is(NodeKind::Body)) make_seam(walker.terminal, mdoc::seam_after(node));
}

}  // namespace eqd::term::mdoc_writer
