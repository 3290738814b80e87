// Macros that, in a synopsis, each declare something on a line of its own.
#include <string>

#include "out_man/macros.h"

namespace eqd::man_writer {
namespace {

using enum NodeKind;

void space_before_declaration(Source& source, const Node& node) {
  const mdoc::LineGap gap = mdoc::gap_before_declaration(node);
  if (gap == mdoc::LineGap::Line) source.due.line_break = true;
  if (gap == mdoc::LineGap::Paragraph) source.due.blank_line = true;
}

// In a synopsis, mandoc drops a .Vt that another macro calls.
bool is_lost(const Walker& walker, const Node& node) {
  return node.is(Macro::Vt, Element) && node.flags.synopsis && !walker.keeps_content();
}

void hang(Source& source, int columns) {
  source.paragraph(".HP");
  source.put(" ");
  source.put(std::to_string(columns) + "n");
  source.due.new_line = true;
}

void write_parameter_list(Walker& walker, const Node* first, bool declares) {
  Source& source = walker.source;
  for (const Node* word = first; word != nullptr; word = word->next) {
    source.push_font(Face::Italic);
    if (declares) {
      source.unbreakable_word(word->text);
    } else {
      walker.write(*word);
    }
    source.pop_font();
    if (word->next != nullptr) source.word(",");
  }
}

void open_parameters(Source& source) {
  source.join();
  source.due.new_line = false;
  source.word("(");
}

void close_parameters(Source& source, const Node& function) {
  source.word(")");
  if (!function.flags.synopsis) return;
  source.word(";");
  source.due.paragraph = true;
}

}  // namespace

Visit enter_name(Walker& walker, const Node& node) {
  Source& source = walker.source;
  if (node.is(Block)) {
    source.keeps = true;
    space_before_declaration(source, node);
  }
  if (node.is(Block) || node.is(Body)) return Visit::Children;
  if (node.first_child == nullptr) return Visit::SkipChildren;
  if (node.is(Head)) {
    if (previous_visible(*node.parent) == nullptr) source.due.blank_line = true;
    hang(source, Walker::width_of(node.first_child->text) + 1);
  }
  source.push_font(Face::Bold);
  return Visit::Children;
}

void leave_name(Walker& walker, const Node& node) {
  if (node.is(Block)) {
    walker.source.keeps = false;
  } else if (!node.is(Body) && node.first_child != nullptr) {
    walker.source.pop_font();
  }
}

Visit enter_type(Walker& walker, const Node& node) {
  if (node.is(Head) || is_lost(walker, node)) return Visit::SkipChildren;
  if (!node.is(Body)) space_before_declaration(walker.source, node);
  if (!node.is(Block)) walker.source.push_font(Face::Italic);
  return Visit::Children;
}

void leave_type(Walker& walker, const Node& node) {
  if (node.is(Body) || (node.is(Element) && !is_lost(walker, node))) walker.source.pop_font();
}

Visit enter_directive(Walker& walker, const Node& node) {
  space_before_declaration(walker.source, node);
  walker.source.push_font(Face::Bold);
  return Visit::Children;
}

void leave_directive(Walker& walker, const Node& /*node*/) {
  walker.source.pop_font();
  walker.source.due.line_break = true;
}

Visit write_include(Walker& walker, const Node& node) {
  Source& source = walker.source;
  if (!node.flags.synopsis) {
    source.prefix("<");
    walker.write_in(Face::Italic, *node.first_child);
    source.attach(">");
    return Visit::SkipChildren;
  }
  space_before_declaration(source, node);
  source.push_font(Face::Bold);
  source.prefix("#include <");
  walker.write_children(node);
  source.attach(">");
  source.pop_font();
  source.due.line_break = true;
  return Visit::SkipChildren;
}

Visit write_function(Walker& walker, const Node& node) {
  Source& source = walker.source;
  space_before_declaration(source, node);
  if (node.flags.synopsis) hang(source, 4);
  walker.write_in(Face::Bold, *node.first_child);
  open_parameters(source);
  write_parameter_list(walker, node.first_child->next, node.flags.synopsis);
  close_parameters(source, node);
  return Visit::SkipChildren;
}

Visit enter_function_block(Walker& walker, const Node& node) {
  Source& source = walker.source;
  if (node.is(Block)) space_before_declaration(source, node);
  if (node.is(Body)) open_parameters(source);
  if (!node.is(Head) || node.first_child == nullptr) return Visit::Children;
  if (node.flags.synopsis) hang(source, 4);
  walker.write_in(Face::Bold, *node.first_child);
  return Visit::SkipChildren;
}

void leave_function_block(Walker& walker, const Node& node) {
  if (node.is(Body)) close_parameters(walker.source, node);
}

Visit write_parameters(Walker& walker, const Node& node) {
  write_parameter_list(walker, node.first_child, true);
  if (mdoc::is_macro(next_visible(node), Macro::Fa)) walker.source.word(",");
  return Visit::SkipChildren;
}

}  // namespace eqd::man_writer
