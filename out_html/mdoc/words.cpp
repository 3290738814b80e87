// In-line macros, spacing and enclosures.
#include "out_html/anchors.h"
#include "out_html/mdoc/macros.h"

namespace eqd::html::mdoc_writer {
namespace {

void make_seam(Html& html, mdoc::Seam seam) {
  switch (seam) {
    case mdoc::Seam::Join: html.join(); break;
    case mdoc::Seam::Separate: html.separate(); break;
    case mdoc::Seam::EmptyWord: html.text("\\&"); break;
    case mdoc::Seam::AsItIs: break;
  }
}

}  // namespace

Visit enter_marked(Walker& walker, const Node& node) {
  const Style& style = kStyles[node.macro];
  open_anchored(walker.html, *style.tag, style.class_name, node);
  return Visit::Children;
}

// Its tag gives an id to the item that it leads, but it is no permalink.
Visit enter_variable(Walker& walker, const Node& /*node*/) {
  walker.html.open_class(tag::kVar, "Va");
  return Visit::Children;
}

Visit enter_flag(Walker& walker, const Node& node) {
  open_anchored(walker.html, tag::kCode, "Fl", node);
  walker.html.text("-");
  if (mdoc::dash_joins_next(node)) walker.html.join();
  return Visit::Children;
}

Visit enter_author(Walker& walker, const Node& node) {
  if (walker.authors.take_option(node)) return Visit::SkipChildren;
  if (walker.authors.take_name(node)) walker.html.open(tag::kBr);
  walker.html.open_class(tag::kSpan, "An");
  return Visit::Children;
}

Visit enter_library(Walker& walker, const Node& node) {
  if (node.section == mdoc::Section::Library && node.flags.starts_line &&
      previous_visible(node) != nullptr) {
    walker.html.open(tag::kBr);
  }
  walker.html.open_class(tag::kSpan, "Lb");
  return Visit::Children;
}

Visit enter_sentence(Walker& walker, const Node& node) {
  if (previous_visible(node) != nullptr) walker.html.open(tag::kBr);
  return Visit::Children;
}

Visit write_anchor(Walker& walker, const Node& node) {
  open_anchored(walker.html, tag::kMark, {}, node);
  return Visit::SkipChildren;
}

Visit write_apostrophe(Walker& walker, const Node& /*node*/) {
  walker.attach("\\(aq");
  walker.html.join();
  return Visit::SkipChildren;
}

Visit write_no_space(Walker& walker, const Node& node) {
  if (!node.flags.starts_line) walker.html.join();
  return Visit::SkipChildren;
}

Visit write_spacing(Walker& walker, const Node& node) {
  Html& html = walker.html;
  html.set_spacing(mdoc::spacing_after(node, html.spacing()));
  if (html.spacing()) html.separate();
  return Visit::SkipChildren;
}

void leave_prefix(Walker& walker, const Node& node) {
  if (mdoc::next_shares_line(node)) walker.html.join();
}

Visit enter_enclosure(Walker& walker, const Node& node) {
  if (!node.is(NodeKind::Body)) return Visit::Children;
  const std::string_view quote = mdoc::quotes_of(node).open;
  if (quote.data() == nullptr) return Visit::Children;
  walker.html.text(quote);
  walker.html.join();
  if (node.is(Macro::Ql)) walker.html.open_class(tag::kCode, "Li");
  return Visit::Children;
}

void leave_enclosure(Walker& walker, const Node& node) {
  if (!node.is(NodeKind::Body)) return;
  const std::string_view quote = mdoc::quotes_of(node).close;
  if (quote.data() == nullptr) return walker.html.separate();
  walker.attach(quote);
}

Visit enter_custom_enclosure(Walker& walker, const Node& node) {
  if (node.is(NodeKind::Body)) make_seam(walker.html, mdoc::seam_before(node));
  return Visit::Children;
}

void leave_custom_enclosure(Walker& walker, const Node& node) {
  if (node.is(NodeKind::Body)) make_seam(walker.html, mdoc::seam_after(node));
}

}  // namespace eqd::html::mdoc_writer
