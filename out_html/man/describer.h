#pragma once

#include "core/tree/document.h"
#include "out_html/anchors.h"
#include "out_html/describer.h"
#include "out_html/prose.h"

namespace eqd::html {

// Describes a man(7) page as mandoc shows it.
class ManDescriber final : public Describer {
 public:
  ManDescriber(Prose& prose, Anchors& anchors) : prose_(prose), anchors_(anchors) {}

  void describe_page(const Document& document);

  void describe(const Node& node) override;
  void describe_cell(const Node& cell) override { describe_from(cell.first_child); }

  // What the rows of describer.cpp name. Each takes its Block or Element.
  void nothing(const Node& /*node*/) {}
  // blocks.cpp
  void section(const Node& block);
  void paragraph(const Node& block);
  void relative_indent(const Node& block);
  void synopsis(const Node& block);
  void default_tabs(const Node& element);
  // indents.cpp
  void indent(const Node& element);
  // phrases.cpp
  void font(const Node& element);
  void example(const Node& element);
  void alternating(const Node& element);
  void option(const Node& element);
  void reference(const Node& element);
  void link(const Node& block);

 private:
  // A node and its later siblings, with neighbouring items as a list and rows as a table.
  void describe_from(const Node* first, Gap first_gap = Gap::Space);
  // The same for a node and those that go with it. Returns the last that it took, as the next two
  // do.
  const Node& describe_next(const Node& node);
  const Node& list(const Node& first);
  const Node& indented(const Node& first);
  bool can_indent(const Node& request) const;
  void text(const Node& node, Gap gap);
  // Returns whether it has words.
  bool start_unusual_text(const Node& node);
  // Says how the node's input stood: filled or not, and at the start of a line or not.
  void note_origin(const Node& node) {
    if (node.flags.no_fill || !prose_.is_filled()) note_other_origin(node);
  }
  void note_other_origin(const Node& node);
  // Each macro and each of its parts starts in roman.
  void enter(const Node& node) {
    note_origin(node);
    if (prose_.font() != Font::Roman) prose_.change_font(Font::Roman);
  }
  void part(const Tag& tag, const Node& part);
  void text_in(Font font, std::string_view text, Gap gap);

  void item(const Node& block, bool has_term);

  Prose& prose_;
  Anchors& anchors_;
};

}  // namespace eqd::html
