#pragma once

#include <string_view>
#include <utility>

#include "model/describe/describer.h"

namespace eqd::model {

inline constexpr int kUsualIndent = 7;

// man(7) says how a page looks, and this says no more: where each passage starts, and its fonts.
class ManDescriber final : public Describer {
 public:
  using Describer::Describer;

  void describe(const Node& node) override;

  void section(const Node& block);
  void paragraph(const Node& block);
  void hanging_paragraph(const Node& block);
  void tagged_paragraph(const Node& block);
  void inset(const Node& block);
  void synopsis(const Node& block);
  void example(const Node& element);
  void indent(const Node& element);
  void paragraph_distance(const Node& element);
  void default_tabs(const Node& /*element*/) { tab_stops_ = {}; }
  void in_one_font(const Node& element);
  void alternating(const Node& element);
  void option(const Node& element);
  void reference(const Node& element);
  void link_block(const Node& block);

 private:
  void describe_cell(const Node& cell, Font font, Builder& builder) const override {
    describe_man(context_, document_, cell, builder, font);
  }
  Gap place(Clings clings) override {
    const WordSides word{clings};
    return gap_between(std::exchange(last_word_, word), word);
  }

  void text(const Node& node);
  void add_word(std::string_view text, const Node& node, Clings clings = Clings::Neither);
  void open_paragraph();
  void describe_part(const Node& part, const Form& form, const Node* source = nullptr);
  void take_indent(const Node* argument);

  int margin_ = 0;             // .RS moves it
  int indent_ = kUsualIndent;  // of a tagged paragraph's body, from the margin
  int left_before_ = 0;        // what a bare .in returns to
  bool has_distance_ = true;   // .PD
  WordSides last_word_;
  Style style_;
};

}  // namespace eqd::model
