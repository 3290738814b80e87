#include "out_term/mdoc/walker.h"

#include <algorithm>

#include "out_term/math/writer.h"
#include "out_term/requests.h"
#include "out_term/table/writer.h"
#include "tbl_stub/table.h"

namespace eqd::term::mdoc_writer {
namespace {

constexpr size_t kDefaultIndent = 5;

// These are tagged after the empty line that they start with.
bool tags_itself(const Node& node) {
  return node.is(Macro::Pp) || node.is(Macro::It, NodeKind::Block);
}

bool follows_heading(const Node& block) {
  for (const Node* node = &block; previous_visible(*node) == nullptr;) {
    do {
      node = node->parent;
      if (node->is(NodeKind::Root) || node->is(NodeKind::Cell)) return true;
    } while (!node->is(NodeKind::Block));
    if (node->is(Macro::Sh) || node->is(Macro::Ss)) return true;
    if (node->is(Macro::It) && mdoc::list_of(*node).list != mdoc::ListType::Item) return false;
  }
  return false;
}

}  // namespace

Walker::Walker(Terminal& out) : terminal(out), indent(out.context().options.terminal.indent) {
  if (indent == 0) indent = kDefaultIndent;
}

void Walker::write(const Node& node) {
  const NodeFlags flags = node.flags;
  if (flags.no_fill && flags.starts_line && !terminal.line_continues()) terminal.break_line();
  terminal.wraps = !flags.no_fill;
  if (flags.hidden || node.is(NodeKind::Comment)) return;
  if (flags.anchor && !tags_itself(node)) terminal.tag(node);
  if (flags.starts_line && in_keep) terminal.allow_break_in_keep();

  if (node.is_text()) {
    write_text(node);
  } else if (is_mdoc_macro(node.macro)) {
    write_macro(node);
  } else if (is_request(node.macro)) {
    write_request(terminal, node);
  } else {
    write_embedded(node);
  }
}

void Walker::write_text(const Node& node) {
  const NodeFlags flags = node.flags;
  if (flags.starts_line && node.text.empty()) {
    if (terminal.line_continues()) return terminal.break_line();
    return terminal.blank_line();
  }
  if (flags.starts_line && node.text[0] == ' ' && !terminal.line_continues()) terminal.break_line();
  if (flags.closing_delimiter) terminal.join();
  terminal.word(node);
  if (flags.opening_delimiter) terminal.join();
  if (flags.ends_sentence) terminal.end_sentence();
}

void Walker::write_macro(const Node& node) {
  const Style& style = kStyles[node.macro];
  const Margins margins = terminal.margins;
  const bool is_marker = mdoc::is_end_marker(node);
  const bool awaits_marker = mdoc::ends_at_marker(node);
  const size_t font_depth = is_marker ? font_depth_outside(node) : terminal.font_depth();
  if (awaits_marker) awaiting_markers_.push_back({&node, font_depth});

  const bool enters = style.enter != nullptr && (!is_marker || node.first_child != nullptr);
  if (!enters || style.enter(*this, node) == Visit::Children) write_children(node);
  terminal.pop_fonts_to(font_depth);
  if (awaits_marker) {
    awaiting_markers_.pop_back();
  } else if (style.leave != nullptr) {
    style.leave(*this, node);
  }
  if (node.flags.ends_sentence) terminal.end_sentence();
  terminal.margins = margins;
}

void Walker::write_embedded(const Node& node) {
  const Margins margins = terminal.margins;
  if (node.is(NodeKind::TableRow)) {
    if (node.row->previous == nullptr) terminal.break_line();
    write_table_row(terminal, node);
  } else {
    write_equation(terminal, node);
  }
  terminal.margins = margins;
}

size_t Walker::font_depth_outside(const Node& marker) const {
  const auto open =
      std::ranges::find(awaiting_markers_, marker.attributes->ended_body, &OpenBody::body);
  return open == awaiting_markers_.end() ? terminal.font_depth() : open->font_depth;
}

int Walker::measure(std::string_view value, Position position) const {
  const auto parsed = parse_length(value, Unit::En);
  const bool is_length = parsed && parsed->has_unit && parsed->size == value.size();
  const Length length =
      is_length ? parsed->length : Length{static_cast<double>(terminal.width_of(value))};
  // As in mandoc, a width beyond all reason counts as none.
  const int columns = terminal.columns(length, position);
  return columns < length.columns() ? 0 : columns;
}

void Walker::indent_by(int columns) {
  const auto left = static_cast<ptrdiff_t>(terminal.margins.left);
  terminal.margins.left = static_cast<size_t>(std::max<ptrdiff_t>(left + columns, 0));
}

void Walker::space_before_block(const Node& block) {
  if (!follows_heading(block)) terminal.blank_line();
}

}  // namespace eqd::term::mdoc_writer
