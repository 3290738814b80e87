#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "out_term/scope.h"

namespace eqd::term {

// What lasts through a man(7) page, or through one table cell of it.
struct ManText {
  int default_indent;          // of a paragraph's body
  size_t section_margin;       // where the text of a section starts
  int paragraph_distance = 1;  // .PD
  WordSides last_word{};
};

// Describes the nodes inside one block. Each macro's handler takes its Block or Element.
class ManDescriber final : public Scope {
 public:
  ManDescriber(Composer& target, ManText& text)
      : Scope(target, {text.section_margin, target.settings.line_length}),
        text_(text),
        margin_(text.section_margin),
        indent_(text.default_indent) {}

  Gap place(Clings clings) override;
  void describe_cell(const Node& cell, Composer& target) const override;
  void describe_from(const Node* first);

  // blocks.cpp
  void section(const Node& block);
  void paragraph(const Node& block);
  void hanging_paragraph(const Node& block);
  void indented_paragraph(const Node& block);
  void tagged_paragraph(const Node& block);
  void inset(const Node& block);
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
  void link_block(const Node& block);

 private:
  void describe(const Node& node);
  void describe_text(const Node& text);
  void describe_macro(const Node& node);
  void describe_part(const Node& part, Callback content);
  void after(const Node& node);
  void use_font(Font font) { settings().fonts.change(font); }

  // blocks.cpp
  Frame frame_from(size_t left);
  ManDescriber within(const Frame& inner) const;
  void add_distance();
  void open_paragraph(const Node& block);
  std::optional<int> columns_in(const Node* argument) const;
  size_t body_column(const Node* argument);
  void labelled_paragraph(const Node& block, const Node* first, size_t column, LabelShape shape);
  void end_hanging();

  ManText& text_;
  size_t margin_;                         // of paragraphs, as headings and .RS set it
  int indent_;                            // of a paragraph's body, until another is given
  std::optional<size_t> hanging_column_;  // of the later lines of an .HP, while on its first
};

}  // namespace eqd::term
