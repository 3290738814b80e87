// Macros that, in a synopsis, each declare something on a line of its own.
#include "out_html/anchors.h"
#include "out_html/mdoc/macros.h"

namespace eqd::html::mdoc_writer {
namespace {

using NodeKind::Block, NodeKind::Body, NodeKind::Head;

void space_before_declaration(Html& html, const Node& node) {
  const mdoc::LineGap gap = mdoc::gap_before_declaration(node);
  if (gap == mdoc::LineGap::Line) html.open(tag::kBr);
  if (gap != mdoc::LineGap::Paragraph) return;
  html.close_paragraph();
  html.open_class(tag::kP, "Pp");
}

std::string_view without_quotes(std::string_view file) {
  if (file.starts_with('<') || file.starts_with('"')) file.remove_prefix(1);
  if (file.ends_with('>') || file.ends_with('"')) file.remove_suffix(1);
  return file;
}

// In .Fn "const char *name", the words before the last are the type. Returns the last.
std::string_view write_return_type(Walker& walker, std::string_view words) {
  size_t space = words.find(' ');
  if (space == std::string_view::npos) return words;
  const Element type = walker.html.open_class(tag::kVar, "Ft");
  for (; space != std::string_view::npos; space = words.find(' ')) {
    walker.html.text(words.substr(0, space));
    words.remove_prefix(space + 1);
  }
  walker.html.close(type);
  return words;
}

void write_function_name(Html& html, const Node& node, std::string_view name) {
  const Element element = open_anchored(html, tag::kCode, "Fn", node);
  html.text(name);
  html.close(element);
}

void open_parameters(Walker& walker) {
  walker.attach("(");
  walker.html.join();
}

}  // namespace

Visit enter_name(Walker& walker, const Node& node) {
  Html& html = walker.html;
  if (node.is(Block)) {
    html.close_paragraph();
    space_before_declaration(html, node);
    html.open_class(tag::kTable, "Nm");
    html.open(tag::kTr);
  }
  if (node.is(Head) || node.is(Body)) html.open(tag::kTd);
  if (node.is(Head) || node.is(NodeKind::Element)) html.open_class(tag::kCode, "Nm");
  return Visit::Children;
}

Visit enter_declaration(Walker& walker, const Node& node) {
  if (node.is(Head)) return Visit::SkipChildren;
  if (!node.is(Body)) space_before_declaration(walker.html, node);
  return node.is(Block) ? Visit::Children : enter_marked(walker, node);
}

Visit enter_directive(Walker& walker, const Node& node) {
  Html& html = walker.html;
  space_before_declaration(html, node);
  const bool includes = node.first_child->text == "#include";
  html.open_class(tag::kCode, includes ? "In" : "Fd");
  if (!includes) return Visit::Children;
  for (const Node& word : node.children()) {
    if (word.previous == node.first_child) {
      const std::string_view href = include_href(html, without_quotes(word.text));
      walker.text_in(tag::kA, {{"class", "In"}, {"href", href}}, word.text);
    } else {
      html.text(word.text);
    }
  }
  return Visit::SkipChildren;
}

Visit write_include(Walker& walker, const Node& node) {
  Html& html = walker.html;
  const std::string_view file = node.first_child->text;
  space_before_declaration(html, node);
  html.open_class(tag::kCode, "In");
  if (node.flags.synopsis && node.flags.starts_line) html.text("#include");
  html.text("<");
  html.join();
  walker.text_in(tag::kA, {{"class", "In"}, {"href", include_href(html, file)}}, file);
  walker.attach(">");
  return Visit::SkipChildren;
}

Visit write_function(Walker& walker, const Node& node) {
  const bool declares = node.flags.synopsis;
  space_before_declaration(walker.html, node);
  write_function_name(walker.html, node, write_return_type(walker, node.first_child->text));
  open_parameters(walker);
  const std::string_view style = declares ? "white-space: nowrap;" : std::string_view();
  for (const Node* word = node.first_child->next; word != nullptr; word = word->next) {
    walker.text_in(tag::kVar, {{"class", "Fa"}, {"style", style}}, word->text);
    if (word->next != nullptr) walker.attach(",");
  }
  walker.attach(")");
  if (declares) walker.attach(";");
  return Visit::SkipChildren;
}

Visit enter_function_block(Walker& walker, const Node& node) {
  if (node.is(Block)) space_before_declaration(walker.html, node);
  if (node.is(Body)) open_parameters(walker);
  if (!node.is(Head)) return Visit::Children;
  if (node.first_child != nullptr) write_function_name(walker.html, node, node.first_child->text);
  return Visit::SkipChildren;
}

void leave_function_block(Walker& walker, const Node& node) {
  if (!node.is(Body)) return;
  walker.attach(")");
  walker.attach(";");
}

Visit enter_parameters(Walker& walker, const Node& node) {
  if (!node.parent->is(Macro::Fo)) {
    walker.html.open_class(tag::kVar, "Fa");
    return Visit::Children;
  }
  for (const Node& word : node.children()) {
    walker.text_in(tag::kVar, {{"class", "Fa"}}, word.text);
    if (word.next != nullptr || mdoc::is_macro(next_visible(node), Macro::Fa)) walker.attach(",");
  }
  return Visit::SkipChildren;
}

}  // namespace eqd::html::mdoc_writer
