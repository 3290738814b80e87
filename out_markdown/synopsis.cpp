// Macros that, in a synopsis, each declare something on a line of its own.
#include "out_markdown/macros.h"

namespace eqd::markdown {
namespace {

using enum NodeKind;

void space_before_declaration(Markdown& markdown, const Node& node) {
  const mdoc::LineGap gap = mdoc::gap_before_declaration(node);
  if (gap == mdoc::LineGap::Line) markdown.request(Break::Line);
  if (gap == mdoc::LineGap::Paragraph) markdown.request(Break::Paragraph);
}

void write_between(Walker& walker, std::string_view open, const Node& text,
                   std::string_view close) {
  walker.markdown.markup(open);
  walker.markdown.join();
  walker.write(text);
  walker.markdown.attach_markup(close);
}

void write_parameter_list(Walker& walker, const Node* first) {
  for (const Node* word = first; word != nullptr; word = word->next) {
    write_between(walker, "*", *word, "*");
    if (word->next != nullptr) walker.markdown.word(",");
  }
}

void close_parameters(Markdown& markdown, const Node& function) {
  markdown.cancel(Break::SourceLine);
  markdown.attach_markup(")");
  if (!function.flags.synopsis) return;
  markdown.word(";");
  markdown.request(Break::Paragraph);
}

}  // namespace

Visit enter_name(Walker& walker, const Node& node) {
  if (node.is(Head) || node.is(Element)) return enter_marked(walker, node);
  if (node.is(Block)) {
    walker.markdown.keeps = true;
    space_before_declaration(walker.markdown, node);
  }
  return Visit::Children;
}

void leave_name(Walker& walker, const Node& node) {
  if (node.is(Head) || node.is(Element)) leave_marked(walker, node);
  if (node.is(Block)) walker.markdown.keeps = false;
}

Visit enter_declaration(Walker& walker, const Node& node) {
  if (node.is(Head)) return Visit::SkipChildren;
  if (node.is(Block) || !node.is(Macro::Vt)) space_before_declaration(walker.markdown, node);
  return node.is(Block) ? Visit::Children : enter_marked(walker, node);
}

void leave_declaration(Walker& walker, const Node& node) {
  if (node.is(Body) || node.is(Element)) leave_marked(walker, node);
}

void leave_directive(Walker& walker, const Node& node) {
  leave_marked(walker, node);
  walker.markdown.request(Break::Line);
}

Visit write_include(Walker& walker, const Node& node) {
  Markdown& markdown = walker.markdown;
  if (node.flags.synopsis) {
    space_before_declaration(markdown, node);
    markdown.markup("**");
    markdown.join();
  }
  markdown.word(node.flags.synopsis ? "#include <" : "<");
  markdown.join();
  write_between(walker, node.flags.synopsis ? "" : "*", *node.first_child,
                node.flags.synopsis ? ">**" : "*>");
  if (node.flags.synopsis) markdown.request(Break::SourceLine);
  return Visit::SkipChildren;
}

Visit write_function(Walker& walker, const Node& node) {
  space_before_declaration(walker.markdown, node);
  write_between(walker, "**", *node.first_child, "**");
  walker.markdown.attach("(");
  write_parameter_list(walker, node.first_child->next);
  close_parameters(walker.markdown, node);
  return Visit::SkipChildren;
}

Visit enter_function_block(Walker& walker, const Node& node) {
  if (node.is(Block)) space_before_declaration(walker.markdown, node);
  if (node.is(Head) && node.first_child != nullptr) enter_marked(walker, node);
  if (node.is(Body)) {
    walker.markdown.cancel(Break::SourceLine);
    walker.markdown.attach("(");
  }
  return Visit::Children;
}

void leave_function_block(Walker& walker, const Node& node) {
  if (node.is(Head) && node.first_child != nullptr) leave_marked(walker, node);
  if (node.is(Body)) close_parameters(walker.markdown, node);
}

Visit write_parameters(Walker& walker, const Node& node) {
  write_parameter_list(walker, node.first_child);
  if (mdoc::is_macro(next_visible(node), Macro::Fa)) walker.markdown.word(",");
  return Visit::SkipChildren;
}

}  // namespace eqd::markdown
