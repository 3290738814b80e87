#pragma once

#include <cstddef>
#include <utility>

#include "core/text/gaps.h"
#include "core/tree/document.h"
#include "mdoc/phrases/phrases.h"
#include "mdoc/phrasing.h"
#include "out_html/anchors.h"
#include "out_html/describer.h"
#include "out_html/prose.h"

// mdoc(7) as mandoc shows it in HTML. Keeps and PlainRow hold where its spaces are not those of
// the terminal, which mdoc::Phrases gives.
namespace eqd::html {

// Which spaces in a .Bk are fixed. Each input line has one space that may break, and that is the
// first after the line's first word or start tag, or the one before the line if a block such as .Op
// starts it.
//
//   .Bk -words
//   .Op Fl a Ar b     gives   [-a~b]~c d~e   where ~ is fixed
//   .Ar c d e
class Keeps {
 public:
  // For each node in order. Keeps do not nest: the end of one ends those around it.
  void visit(const Node& node) {
    if (&node == end_) is_inside_ = false;
    if (!node.is(Macro::Bk, NodeKind::Body)) return;
    if (!is_inside_) spaces_in_line_ = 0;
    is_inside_ = !mdoc::is_end_marker(node) && (is_inside_ || mdoc::keeps_words(node));
    const Node* last = &node;
    while (last->next == nullptr && last->parent != nullptr) last = last->parent;
    end_ = last->next;
  }
  bool is_inside() const { return is_inside_; }
  void count_from_here() { spaces_in_line_ = 0; }

  Gap next_space() { return is_inside_ && spaces_in_line_++ > 0 ? Gap::FixedSpace : Gap::Space; }

 private:
  const Node* end_ = nullptr;  // the first node after the keep
  bool is_inside_ = false;
  size_t spaces_in_line_ = 0;
};

// Which words have a space in spite of .Sm off: those of the unbroken row of plain words that
// follows the request, or follows a text that changes the font. The row ends at the first
// element, delimiter, quote or join.
//
//   .Sm off
//   a
//   b          gives   a b <var>c</var>d
//   .Ar c
//   d
class PlainRow {
 public:
  // `is_parted` says whether a word would have a space before it here.
  void follow_request(const Node& sm, bool is_parted) {
    const bool was_spaced = std::exchange(is_spaced_, mdoc::spacing_after(sm, is_spaced_));
    if (is_spaced_ || was_spaced) goes_on_ = !is_spaced_ && is_parted;
  }
  void follow_font_change() { goes_on_ = !is_spaced_; }
  void end() { goes_on_ = false; }

  bool goes_on() const { return goes_on_; }
  bool is_spaced() const { return is_spaced_; }

 private:
  bool is_spaced_ = true;
  bool goes_on_ = false;
};

// Describes an mdoc(7) page, or a table cell of one, as mandoc shows it.
class MdocDescriber final : public mdoc::PhraseReader, public Describer {
 public:
  MdocDescriber(Prose& prose, Anchors& anchors);

  void describe_page(const Document& document);

  void describe(const Node& node) override { phrases_.read(node, *this); }
  void describe_cell(const Node& cell) override { MdocDescriber(prose_, anchors_).children(cell); }

  void visit(const Node& node) override;
  void word(const mdoc::Word& word) override;
  void span(const mdoc::Span& span, Callback content) override;
  void line_gap(mdoc::LineGap gap) override;
  void layout(const Node& node) override;

  // What the rows of layout.cpp name. Each is called for an Element, or for a Block and for
  // each of its parts.
  void section(const Node& node);
  void description(const Node& node);
  void command(const Node& node);
  void paragraph(const Node& node);
  void display(const Node& node);
  void list(const Node& node);
  void item(const Node& node);
  void target(const Node& node);

  // Some words with a role, and the element that the role's row gives them.
  struct Phrase {
    const Tag& tag;
    Gap gap;
    const Node& node;
    Callback content;
  };

  // What the rows of describer.cpp name.
  void bare(const Phrase& phrase);
  void marked(const Phrase& phrase);
  void anchored(const Phrase& phrase);
  void library(const Phrase& phrase);
  void sentence(const Phrase& phrase);
  void directive(const Phrase& phrase);
  void function_name(const Phrase& phrase);
  void included_file(const Phrase& phrase);
  void parameter(const Phrase& phrase);
  void web_link(const Phrase& phrase);
  void mail_link(const Phrase& phrase);
  void manual_link(const Phrase& phrase);
  void section_link(const Phrase& phrase);
  void citation(const Phrase& phrase);
  void cited_part(const Phrase& phrase);

 private:
  // Says how the node's input stood: filled or not, and at the start of a line or not.
  void note_origin(const Node& node);
  void children(const Node& node);
  void anchored_children(const Tag& tag, const Node& node,
                         std::optional<std::string_view> classes = std::nullopt);
  void link(const Phrase& phrase, std::optional<std::string_view> roff_url);
  void display_body(const Node& body);
  void contents(const Node& first);
  void contents_list(const Node* first, Macro heading);

  // Outside keeps and .Sm off, neither keeps_ nor plain_row_ has a say.
  bool has_usual_spaces() const { return !keeps_.is_inside() && plain_row_.is_spaced(); }
  void visit_unusual(const Node& node);
  void unusual_word(const mdoc::Word& word);
  void unusual_span(const mdoc::Span& span, Callback content);
  void follow_spacing(const Node& sm);
  Gap gap_of(mdoc::Joint joint);
  // The gap before an element that the describer puts among the words itself.
  Gap place_element() { return gap_of(phrases_.place(Touching::Right)); }

  Prose& prose_;
  Anchors& anchors_;
  mdoc::Phrases phrases_;
  Keeps keeps_;
  PlainRow plain_row_;
  const Node* last_visited_ = nullptr;
  const Node* after_contents_ = nullptr;  // the section that the table of contents stands before
};

}  // namespace eqd::html
