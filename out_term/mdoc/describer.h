#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include "mdoc/phrases/phrases.h"
#include "out_term/composer.h"

namespace eqd::term {

// What lasts through an mdoc(7) page, or through one table cell of it.
struct MdocText {
  // A block that crosses another, and so ends at a marker inside that.
  struct CrossedBlock {
    const Node* body;
    Font outer;  // the font around it
  };

  explicit MdocText(const TerminalOptions& options)
      : indent(options.indent != 0 ? options.indent : 5) {}

  size_t indent;  // of a section's text
  // A font leaves no mark before its first word, so each word keeps its gap.
  mdoc::Phrases phrases{{.takes_gap = [](mdoc::Role) { return false; }}};
  std::vector<CrossedBlock> crossed_blocks;
};

struct ListLayout;

// Describes the nodes inside one block. Each layout macro's handler takes its Block or Element.
class MdocDescriber final : private mdoc::PhraseReader, public BlockScope {
 public:
  MdocDescriber(Composer& target, MdocText& text)
      : BlockScope(target, {0, target.settings.line_length}), text_(text) {}

  Gap place(Touching touching) override { return text_.phrases.place(touching).gap; }
  void describe_cell(const Node& cell, Composer& target) const override;
  void describe(const Node& node) { text_.phrases.read(node, *this); }
  void describe_children(const Node& node) { text_.phrases.read_children(node, *this); }

  // blocks.cpp
  void section(const Node& block);
  void subsection(const Node& block);
  void description(const Node& block);
  void paragraph(const Node& element);
  void display(const Node& block);
  void line_display(const Node& block);
  void font_block(const Node& block);
  void command(const Node& block);
  void anchor(const Node& /*element*/) {}
  void list(const Node& block);
  void item(const Node& block);

 private:
  void visit(const Node& node) override;
  void word(const mdoc::Word& word) override;
  void span(const mdoc::Span& span, Callback content) override;
  void line_gap(mdoc::LineGap gap) override;
  void layout(const Node& node) override;

  MdocDescriber within(const Frame& inner) const;
  // Describes a Head or a Body, in a frame of its own, as a passage.
  void describe_passage(const Node& part, const Frame& inner, IfEmpty if_empty = IfEmpty::Vanishes);
  void describe_part(const Node& part);
  // For the roles that are more than a font.
  void special_span(const mdoc::Span& span, Callback content);
  void hanging_parameters(Callback content);
  void visit_unusual(const Node& node);
  void follow_crossing(const Node& body);
  void end_declaration();
  // Columns of a -width or -offset: a length with a unit, or else text to measure.
  int measure(std::string_view value, Position position) const;
  void open_table(const Node& first);
  void space_before(const Node& block);

  // blocks.cpp
  void heading_and_text(const Node& block, const Frame& heading);
  void end_crossed_display(const Node& marker);
  ListLayout measure_list(const Node& block) const;
  void labelled_item(const Node& block);
  void run_in_item(const Node& block);
  void row(const Node& block);

  MdocText& text_;
  ListLayout* list_ = nullptr;  // the innermost
};

}  // namespace eqd::term
