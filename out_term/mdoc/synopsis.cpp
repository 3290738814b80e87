// Macros that, in a synopsis, each declare something on a line of its own.
#include "out_term/mdoc/macros.h"

namespace eqd::term::mdoc_writer {
namespace {

using enum NodeKind;

constexpr size_t kPrototypeIndent = 4;
constexpr size_t kUnknownNameWidth = 5;

void space_before_declaration(Walker& walker, const Node& node) {
  const mdoc::LineGap gap = mdoc::gap_before_declaration(node);
  if (gap == mdoc::LineGap::Line) walker.terminal.break_line();
  if (gap == mdoc::LineGap::Paragraph) walker.terminal.blank_line();
}

// How far the arguments of a command hang, past its name.
size_t hanging_indent(const Terminal& terminal, const Node& head) {
  const Node* name = head.first_child;
  return 1 +
         (name != nullptr && name->is_text() ? terminal.width_of(name->text) : kUnknownNameWidth);
}

void end_shared_line(Terminal& terminal) {
  terminal.flush();
  terminal.field.shares_line = terminal.field.wraps_past = terminal.field.overflows = false;
}

void enter_command_name(Walker& walker, const Node& head) {
  Terminal& terminal = walker.terminal;
  space_before_declaration(walker, *head.parent);
  if (!mdoc::has_children(head.next)) return;
  terminal.join();
  terminal.field.shares_line = terminal.field.wraps_past = true;
  terminal.field.gap = 1;
  terminal.margins.right = terminal.margins.left + hanging_indent(terminal, head);
  if (!head.first_child->is_text() || head.first_child->next != nullptr)
    terminal.field.overflows = true;
}

// Sets what is written so far where it stands, and indents the lines after it.
void hang_parameters(Terminal& terminal) {
  const Margins outside = terminal.margins;
  terminal.margins.right = outside.left + kPrototypeIndent;
  terminal.field.shares_line = terminal.field.wraps_past = terminal.field.overflows = true;
  end_shared_line(terminal);
  terminal.start_field_in_place();
  terminal.margins = {terminal.margins.right, outside.right};
}

void open_parameters(Walker& walker) {
  walker.attach("(");
  walker.terminal.join();
}

void close_parameters(Walker& walker, const Node& function) {
  walker.attach(")");
  if (!function.flags.synopsis) return;
  walker.attach(";");
  walker.terminal.flush();
}

void write_whole_parameter(Terminal& terminal, const Node& parameter) {
  terminal.push_font(Font::Italic);
  terminal.unbreakable_word(parameter.text);
  terminal.pop_font();
}

}  // namespace

Visit enter_name(Walker& walker, const Node& node) {
  Terminal& terminal = walker.terminal;
  if (node.is(Block)) {
    walker.begin_keep();
    return Visit::Children;
  }
  if (node.first_child == nullptr) return Visit::SkipChildren;
  if (node.is(Body)) {
    terminal.join();
    terminal.margins.left += hanging_indent(terminal, *node.parent->head());
    return Visit::Children;
  }
  if (node.is(Head)) enter_command_name(walker, node);
  terminal.push_font(Font::Bold);
  return Visit::Children;
}

void leave_name(Walker& walker, const Node& node) {
  if (node.is(Block)) {
    walker.end_keep();
  } else if (node.is(Head) && mdoc::has_children(node.next)) {
    end_shared_line(walker.terminal);
    walker.terminal.field.gap = 0;
  } else if (node.is(Body) && node.first_child != nullptr) {
    walker.terminal.flush();
  }
}

Visit enter_type(Walker& walker, const Node& node) {
  if (node.is(Head)) return Visit::SkipChildren;
  if (!node.is(Body)) space_before_declaration(walker, node);
  if (!node.is(Block)) walker.terminal.push_font(Font::Italic);
  return Visit::Children;
}

Visit enter_directive(Walker& walker, const Node& node) {
  space_before_declaration(walker, node);
  walker.terminal.push_font(Font::Bold);
  return Visit::Children;
}

Visit enter_include(Walker& walker, const Node& node) {
  Terminal& terminal = walker.terminal;
  space_before_declaration(walker, node);
  if (node.flags.synopsis && node.flags.starts_line) {
    terminal.push_font(Font::Bold);
    terminal.word("#include");
    terminal.word("<");
  } else {
    terminal.word("<");
    terminal.push_font(Font::Italic);
  }
  terminal.join();
  return Visit::Children;
}

void leave_include(Walker& walker, const Node& node) {
  walker.terminal.join();
  if (node.flags.synopsis) return walker.word_in(Font::Bold, ">");
  walker.terminal.word(">");
}

Visit write_function(Walker& walker, const Node& node) {
  const bool declares = node.flags.synopsis;
  space_before_declaration(walker, node);
  walker.word_in(Font::Bold, node.first_child->text);
  if (declares) hang_parameters(walker.terminal);
  open_parameters(walker);
  for (const Node* word = node.first_child->next; word != nullptr; word = word->next) {
    if (declares) {
      write_whole_parameter(walker.terminal, *word);
    } else {
      walker.word_in(Font::Italic, word->text);
    }
    if (word->next != nullptr) walker.attach(",");
  }
  close_parameters(walker, node);
  return Visit::SkipChildren;
}

Visit enter_function_block(Walker& walker, const Node& node) {
  if (node.is(Block)) space_before_declaration(walker, node);
  if (node.is(Head)) walker.terminal.push_font(Font::Bold);
  if (node.is(Body)) {
    open_parameters(walker);
    if (node.flags.synopsis) hang_parameters(walker.terminal);
  }
  return Visit::Children;
}

void leave_function_block(Walker& walker, const Node& node) {
  if (node.is(Body)) close_parameters(walker, node);
}

Visit enter_parameters(Walker& walker, const Node& node) {
  if (!node.parent->is(Macro::Fo)) {
    walker.terminal.push_font(Font::Italic);
    return Visit::Children;
  }
  for (const Node& word : node.children()) {
    write_whole_parameter(walker.terminal, word);
    if (word.next != nullptr || mdoc::is_macro(next_visible(node), Macro::Fa)) walker.attach(",");
  }
  return Visit::SkipChildren;
}

}  // namespace eqd::term::mdoc_writer
