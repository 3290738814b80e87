#pragma once

#include <cstddef>

#include "core/tree/node.h"
#include "out_term/terminal.h"

namespace eqd::term {

// Writes the nodes of a man(7) page. Each macro's method takes its Block or Element.
class ManWriter {
 public:
  // `indent` is the width of a paragraph's tag, and `offset` where paragraphs start.
  ManWriter(Terminal& terminal, size_t indent, size_t offset)
      : terminal_(terminal),
        default_indent_(static_cast<int>(indent)),
        section_offset_(offset),
        offset_(offset),
        indent_(default_indent_) {}

  void write_from(const Node* first);

  // blocks.cpp
  void section(const Node& block);
  void paragraph(const Node& block);
  void hanging_paragraph(const Node& block);
  void indented_paragraph(const Node& block);
  void tagged_paragraph(const Node& block);
  void relative_indent(const Node& block);
  void synopsis(const Node& block);
  void example(const Node& element);
  void indent(const Node& element);
  void paragraph_distance(const Node& element);
  void default_tabs(const Node& element);

  // phrases.cpp
  void plain(const Node& element);
  void bold(const Node& element);
  void italic(const Node& element);
  void alternating(const Node& element);
  void option(const Node& element);
  void reference(const Node& element);
  void link(const Node& block);

 private:
  void write(const Node& node);
  void write_text(const Node& text);
  void write_macro(const Node& node);
  void end_node(const Node& node);
  // Each part of a block starts and ends in roman, and may end a no-fill line.
  void begin_part(const Node& part);
  void end_part(const Node& part);

  void space_before(const Node& block);
  void blank_lines();
  int indent_from(const Node* argument, int fallback) const;
  size_t indented_by(const Node* argument);
  void write_indented_body(const Node& body, size_t left);

  Terminal& terminal_;
  int default_indent_;
  size_t section_offset_;
  size_t offset_;     // of paragraphs, as headings and .RS set it
  int indent_;        // of a paragraph's body, until another is given
  int distance_ = 1;  // lines between paragraphs
};

}  // namespace eqd::term
