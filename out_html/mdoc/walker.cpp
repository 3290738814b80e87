#include "out_html/mdoc/walker.h"

#include "out_html/anchors.h"
#include "out_html/math/writer.h"
#include "out_html/requests.h"
#include "out_html/table/writer.h"

namespace eqd::html::mdoc_writer {
namespace {

// Returns the mode that was in force. In a display, a block closes the <pre> around it, and for
// mandoc so does a word that a macro supplies. It opens no other, so the lines run together.
Fill follow_fill_mode(Html& html, const Node& node) {
  const bool keeps_lines = html.context().repairs(Repair::HtmlLines);
  const bool is_filled = !node.flags.no_fill || (node.flags.generated && !keeps_lines);
  if (is_filled) return html.set_fill(Fill::Filled);
  if (html.fill() == Fill::Filled && html.has_left(tag::kPre)) {
    const bool is_part = node.is(NodeKind::Head) || node.is(NodeKind::Body);
    if (is_part || !keeps_lines) return Fill::Preformatted;
  }
  return html.set_fill(Fill::Preformatted);
}

}  // namespace

void Walker::write(const Node& node) {
  const NodeFlags flags = node.flags;
  if (flags.hidden || node.is(NodeKind::Comment)) return;
  const Fill had = follow_fill_mode(html, node);
  if (flags.no_fill && flags.starts_line && had == Fill::Preformatted && !node.is(Macro::fi)) {
    html.end_line();
  }

  if (node.is_text()) return write_text(node);
  if (node.is(NodeKind::TableRow)) return write_table_row(html, node);
  if (!node.is(NodeKind::Equation)) html.close_table();
  if (is_mdoc_macro(node.macro)) return write_macro(node);

  const Html::Scope scope = html.begin_scope();
  if (is_request(node.macro)) {
    write_request(html, node);
  } else {
    write_equation(html, node);
  }
  html.end_scope(scope);
}

void Walker::write_text(const Node& node) {
  const NodeFlags flags = node.flags;
  if (flags.starts_line && node.text.empty()) {
    html.lines().force_new_line();
    html.join();
    return;
  }
  if (flags.starts_line && node.text[0] == ' ' && !flags.no_fill && !html.line_continues()) {
    html.open(tag::kBr);
  }
  if (flags.closing_delimiter) html.join();
  if (flags.permalink) {
    html.linked_text(node.text, "permalink", fragment_href(html, latest_id(html, node)));
  } else {
    html.text(node.text);
  }
  if (flags.opening_delimiter) html.join();
  if (flags.starts_line) html.allow_break_in_keep();
}

void Walker::write_macro(const Node& node) {
  const Style& style = kStyles[node.macro];
  const Html::Scope scope = html.begin_scope();
  const bool enters =
      style.enter != nullptr && (node.first_child != nullptr || !mdoc::is_end_marker(node));
  const Visit visit = enters ? style.enter(*this, node) : Visit::Children;
  if (node.flags.starts_line) html.allow_break_in_keep();
  if (visit == Visit::Children) write_children(node);
  html.end_scope(scope);
  if (style.leave != nullptr && !mdoc::ends_at_marker(node)) style.leave(*this, node);
}

}  // namespace eqd::html::mdoc_writer
