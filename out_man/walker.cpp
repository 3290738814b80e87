#include "out_man/walker.h"

#include "core/text/ascii.h"

namespace eqd::man_writer {

void Walker::write(const Node& node) {
  if (node.flags.hidden || node.is(NodeKind::Comment)) return;
  if (node.flags.starts_line && source.spaced() && !is_transparent(node.macro)) {
    source.due.new_line = true;
  }
  if (node.is_text()) return write_text(node);
  if (is_mdoc_macro(node.macro)) return write_macro(node);
  if (is_request(node.macro)) return write_request(*this, node);
  write_embedded(*this, node);
}

void Walker::write_text(const Node& node) {
  const bool looks_like_control =
      is_one_of(peek(node.text, 0), ".'") || (in_cell && node.text.starts_with("T}"));
  if (source.due.new_line && looks_like_control) {
    source.prefix("");
    source.put("\\&");
  }
  if (node.flags.closing_delimiter) {
    source.join();
  } else if (source.spacing) {
    source.insist_on_space();
  }
  source.word(node.text);
  if (node.flags.opening_delimiter) {
    source.join();
  } else if (source.spacing) {
    source.separate();
  }
}

void Walker::write_macro(const Node& node) {
  const Style& style = kStyles[node.macro];
  if (style.part != NodeKind::Root && !node.is(style.part)) return write_children(node);
  const bool enters =
      style.enter != nullptr && (node.first_child != nullptr || !mdoc::is_end_marker(node));
  if (!enters || style.enter(*this, node) == Visit::Children) write_children(node);
  if (style.leave != nullptr && !mdoc::ends_at_marker(node)) style.leave(*this, node);
}

}  // namespace eqd::man_writer
