#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "out_term/composer.h"

namespace eqd::term {

// What lasts through a man(7) page, or through one table cell of it.
struct ManText {
  int default_indent;          // of a paragraph's body
  size_t section_margin;       // where the text of a section starts
  int paragraph_distance = 1;  // .PD
  WordSides last_word{};
};

// A place or a distance in basic units. An indent may be negative.
using SignedUnits = int;

// Describes the nodes inside one block. Each macro's handler takes its Block or Element.
class ManDescriber final : public BlockScope {
 public:
  ManDescriber(Composer& target, ManText& text)
      : BlockScope(target, {text.section_margin, target.settings.line_length}),
        text_(text),
        margin_(in_units(static_cast<int>(text.section_margin))),
        indent_(in_units(text.default_indent)) {}

  Gap place(Touching touching) override { return place_word({touching}); }
  void describe_cell(const Node& cell, Composer& target) const override;
  // Describes a node and its siblings up to `end`.
  void describe_lines(const Node* node, const Node* end = nullptr);

  // blocks.cpp
  void section(const Node& block);
  void paragraph(const Node& block);
  void hanging_paragraph(const Node& block);
  void indented_paragraph(const Node& block);
  void tagged_paragraph(const Node& block);
  void inset(const Node& block);
  void synopsis(const Node& block);
  void block_end(const Node& /*element*/) { settings().fonts = {}; }
  void example(const Node& element);
  void indent(const Node& element);
  void paragraph_distance(const Node& element);
  void default_tabs(const Node& element);

  // Fonts, options and links.
  void bold(const Node& element) { phrase(element, {Font::Bold}); }
  void italic(const Node& element) { phrase(element, {Font::Italic}); }
  void roman(const Node& element) { phrase(element, {Font::Roman, settings().fonts.current}); }
  void small(const Node& element) { describe_lines(element.first_child); }
  void alternating(const Node& element);
  void option(const Node& element);
  void reference(const Node& element);
  void link_block(const Node& block);

 private:
  void open_line(const Node& first);
  void end_line_before(const Node& first);
  void close_line(const Node& last);
  void end_typed_line(const Node& at);
  void markup(const Node& node);
  void words(const Node& text);
  void request(const Node& node);
  Gap place_word(WordSides word);
  void phrase(const Node& parent, Fonts fonts);
  void use_font(Font font) { settings().fonts.change(font); }

  // blocks.cpp
  void open_part(const Node& part, Font font = Font::Roman);
  void describe_body(const Node& block);
  Frame frame_from(SignedUnits left);
  ManDescriber within(const Frame& inner) const;
  void add_distance();
  void open_paragraph(const Node& block);
  void open_table(const tbl::Row& first, const Node& node);
  SignedUnits measure(const Length& length, Position position) const;
  std::optional<SignedUnits> indent_in(const Node* argument) const;
  SignedUnits body_start(const Node* argument);
  void labelled_paragraph(const Node& block, const Node* first, SignedUnits body_left,
                          LabelShape shape);
  void end_hanging();

  ManText& text_;
  SignedUnits margin_;  // of paragraphs, as headings and .RS set it
  SignedUnits indent_;  // of a paragraph's body, until another is given
  SignedUnits exact_left_ =
      0;  // what the frame's left edge was rounded from, unless it has moved since
  std::optional<SignedUnits> hanging_left_;  // of the later lines of an .HP, while on its first
};

}  // namespace eqd::term
