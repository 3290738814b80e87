// In-line macros, spacing and enclosures.
#include "out_markdown/macros.h"

namespace eqd::markdown {
namespace {

constexpr std::string_view kCodeMark = "`";

mdoc::Quotes ascii_quotes_of(const Node& body) {
  using enum Macro;
  switch (body.macro) {
    case Ao:
    case Aq: return {"<", ">"};
    case Do:
    case Dq: return {"\"", "\""};
    case So:
    case Sq: return {"'", "'"};
    default: return mdoc::quotes_of(body);
  }
}

void close_with(Markdown& markdown, std::string_view mark) {
  markdown.cancel(Break::SourceLine);
  markdown.attach_markup(mark);
}

void make_seam(Markdown& markdown, mdoc::Seam seam) {
  switch (seam) {
    case mdoc::Seam::Join:
      markdown.join();
      markdown.cancel(Break::SourceLine);
      break;
    case mdoc::Seam::Separate: markdown.separate(); break;
    case mdoc::Seam::EmptyWord:
    case mdoc::Seam::AsItIs: break;
  }
}

}  // namespace

Visit enter_marked(Walker& walker, const Node& node) {
  const std::string_view mark = kStyles[node.macro].mark;
  walker.markdown.markup(mark);
  walker.markdown.join();
  if (mark == kCodeMark) walker.markdown.begin_code_span();
  return Visit::Children;
}

void leave_marked(Walker& walker, const Node& node) {
  const std::string_view mark = kStyles[node.macro].mark;
  if (!mark.empty()) close_with(walker.markdown, mark);
  if (mark == kCodeMark) walker.markdown.end_code_span();
}

Visit enter_flag(Walker& walker, const Node& /*node*/) {
  walker.markdown.markup("**-");
  walker.markdown.join();
  return Visit::Children;
}

void leave_flag(Walker& walker, const Node& node) {
  close_with(walker.markdown, "**");
  if (node.first_child == nullptr && mdoc::dash_joins_next(node)) walker.markdown.join();
}

Visit enter_author(Walker& walker, const Node& node) {
  if (walker.authors.take_option(node)) return Visit::SkipChildren;
  if (walker.authors.take_name(node)) walker.markdown.request(Break::Line);
  return Visit::Children;
}

void leave_library(Walker& walker, const Node& node) {
  if (node.section == mdoc::Section::Library) walker.markdown.request(Break::Line);
}

Visit write_apostrophe(Walker& walker, const Node& /*node*/) {
  walker.markdown.attach("'");
  walker.markdown.join();
  return Visit::SkipChildren;
}

Visit write_no_space(Walker& walker, const Node& node) {
  if (!node.flags.starts_line) walker.markdown.join();
  return Visit::SkipChildren;
}

Visit write_spacing(Walker& walker, const Node& node) {
  Markdown& markdown = walker.markdown;
  markdown.spacing = mdoc::spacing_after(node, markdown.spacing);
  if (markdown.spacing) markdown.separate();
  return Visit::SkipChildren;
}

void leave_prefix(Walker& walker, const Node& node) {
  if (mdoc::next_shares_line(node)) walker.markdown.join();
}

Visit enter_enclosure(Walker& walker, const Node& node) {
  const std::string_view quote = ascii_quotes_of(node).open;
  if (quote.data() == nullptr) return Visit::Children;
  walker.markdown.word(quote);
  walker.markdown.join();
  return Visit::Children;
}

void leave_enclosure(Walker& walker, const Node& node) {
  const std::string_view quote = ascii_quotes_of(node).close;
  if (quote.data() == nullptr) return;
  walker.markdown.cancel(Break::SourceLine);
  walker.markdown.attach(quote);
}

Visit enter_quoted_code(Walker& walker, const Node& /*node*/) {
  walker.markdown.markup("'`");
  walker.markdown.join();
  walker.markdown.begin_quoted_code_span();
  return Visit::Children;
}

void leave_quoted_code(Walker& walker, const Node& /*node*/) {
  close_with(walker.markdown, "`'");
  walker.markdown.end_code_span();
}

Visit enter_custom_enclosure(Walker& walker, const Node& node) {
  const mdoc::Seam seam = mdoc::seam_before(node);
  if (seam == mdoc::Seam::EmptyWord) walker.markdown.word("");
  make_seam(walker.markdown, seam);
  return Visit::Children;
}

void leave_custom_enclosure(Walker& walker, const Node& node) {
  make_seam(walker.markdown, mdoc::seam_after(node));
}

}  // namespace eqd::markdown
