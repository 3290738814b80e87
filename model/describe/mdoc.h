#pragma once

#include <cstddef>

#include "mdoc/phrases/phrases.h"
#include "model/describe/describer.h"

namespace eqd::model {

inline constexpr mdoc::Wording kWording{
    .spells_out_links = false, .keeps_commands = false, .keeps_system_names = false};

// mdoc(7) says what its words are. Its lists and displays become margins, as man(7)'s are.
class MdocDescriber final : public Describer, public mdoc::PhraseReader {
 public:
  using Describer::Describer;

  void describe(const Node& node) override { phrases_.read(node, *this); }

  void visit(const Node& node) override;
  void word(const mdoc::Word& word) override;
  void span(const mdoc::Span& span, Callback content) override;
  void line_gap(mdoc::LineGap gap) override;
  void layout(const Node& node) override;

  void nothing(const Node& /*node*/) {}
  void section(const Node& block);
  void description(const Node& block);
  void command(const Node& block);
  void paragraph(const Node& /*element*/) { builder_.leave_gap(); }
  void display(const Node& block);
  void font_block(const Node& block);
  void list(const Node& block);
  void stray_item(const Node& block) { describe_parts(block); }

 private:
  void describe_cell(const Node& cell, Font font, Builder& builder) const override {
    describe_mdoc(context_, document_, cell, builder, font);
  }
  Gap place(Clings clings) override { return phrases_.place(clings).gap; }

  void describe_parts(const Node& block);
  const Inline* link_of(const mdoc::Span& span) const;
  void item(const Node& block, const mdoc::Attributes& list, int left, size_t number);
  void columns(const Node& body);

  mdoc::Phrases phrases_{kWording};
  Style style_;
  const Node* node_ = nullptr;  // the last that was visited, or whose span ended
};

}  // namespace eqd::model
