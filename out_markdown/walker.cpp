#include "out_markdown/walker.h"

#include "eqn/tree.h"

namespace eqd::markdown {

void Walker::write(const Node& node) {
  if (node.flags.hidden || node.is(NodeKind::Comment)) return;
  markdown.start_node(node.flags.starts_line && !is_transparent(node.macro));
  if (node.is_text()) return write_text(node);
  if (is_mdoc_macro(node.macro)) return write_macro(node);
  if (is_request(node.macro)) return write_request(node);
  if (node.is(NodeKind::TableRow)) return write_table(*this, node);
  write_equation(node);
}

void Walker::write_text(const Node& node) {
  if (node.flags.closing_delimiter) {
    markdown.join();
  } else if (markdown.spacing) {
    markdown.insist_on_space();
  }
  markdown.word(node.text);
  if (node.flags.opening_delimiter) {
    markdown.join();
  } else if (markdown.spacing) {
    markdown.separate();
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

void Walker::write_request(const Node& node) {
  if (node.is(Macro::br)) markdown.request(Break::Line);
  if (node.is(Macro::sp)) markdown.request(Break::Paragraph);
  const bool aligns = node.is(Macro::ce) || node.is(Macro::rj);
  if (!aligns || !context.repairs(Repair::MarkdownContent)) return;
  for (const Node& line : node.children()) {
    if (line.flags.starts_line) markdown.request(Break::Line);
    if (&line != node.first_child) write(line);
  }
  markdown.request(Break::Line);
}

// mandoc crashes on an equation, so there is nothing to be compatible with.
void Walker::write_equation(const Node& node) {
  const eqn::Equation& equation = *node.equation;
  if (equation.empty()) return;
  const Break around = equation.stands_alone ? Break::Line : Break::None;
  if (node.previous != nullptr) markdown.request(around);
  if (!node.flags.starts_line) markdown.join();
  markdown.word(equation_text_(equation));
  markdown.request(around);
  if (mdoc::next_shares_line(node)) markdown.join();
}

}  // namespace eqd::markdown
