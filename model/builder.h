#pragma once

#include <cstdint>
#include <string_view>

#include "core/settings/context.h"
#include "model/page.h"
#include "model/passage.h"
#include "model/text/phrase.h"

namespace eqd::model {

// Takes text as a formatter would, and gives the blocks that it makes. Nothing is opened or
// closed, so nothing can be badly nested. This gives a definition list:
//
//   builder.start({.kind = PassageKind::Tag});    builder.word(Gap::Space, "\\-a", fonts);
//   builder.start({.left = 5});                   builder.word(Gap::Space, "All.", fonts);
//
// What holds blocks of its own, as a cell, a footnote or a keep does, takes another Builder.
class Builder {
 public:
  Builder(Context& context, ExplicitStructure structure, EquationList equations = {});

  // Ends the passage in hand. Text goes into passages of this form from now on; the next of them
  // is said to come from `source`.
  void start(const PassageFormat& form, const Node* source = nullptr);
  const PassageFormat& form() const { return form_; }
  // Ends the passage in hand, and leaves a blank line before the next.
  void leave_gap();
  // The next passage starts left of its margin, as after `.ti -4`.
  void outdent() { is_outdented_ = true; }

  // Roff text. `fonts` follows its changes of font, and overrules the font of `style`.
  void word(Gap gap, std::string_view roff_text, Fonts& fonts, const CharacterStyle& style = {},
            Position position = {});
  // The passage comes from this node, unless it has a source already.
  void credit(const Node& node) {
    if (source_ == nullptr) source_ = &node;
  }
  void end_line() { phrase_.end_line(); }
  // Whether the last word ended with \c.
  bool continues() const { return phrase_.continues(); }
  // Whether the passage in hand has any text.
  bool has_text() const { return !phrase_.empty(); }
  // Whether nothing at all was added.
  bool is_empty() const { return phrase_.empty() && passages_.empty(); }
  bool is_at_line_start() const { return phrase_.is_at_line_start(); }
  // The last Link that was given something to show.
  const Inline* last_link() const { return phrase_.last_link(); }

  void math(Gap gap, const eqn::Equation& equation);
  // Displays that follow each other and line up become one block.
  void display(const eqn::Equation& equation);
  // finish_page() gives the footnote its number and its anchors.
  void note(Gap gap, const Footnote& footnote, Position position);
  // Ends the passage in hand, and puts a finished block at the margin of the form.
  void add(const Block& block);

  // Each gives all that was added since either was last called.
  Blocks take_blocks();
  // For a title or a label: the text alone, with a Break between two passages.
  Inlines take_inlines();

 private:
  void end_passage();
  void push(Passage passage);

  Context& context_;
  ExplicitStructure structure_;
  PhraseBuilder phrase_;
  Passages passages_;
  PassageFormat form_;
  // Of the passage in hand.
  const Node* source_ = nullptr;
  bool follows_gap_ = false;
  bool is_outdented_ = false;
  int least_left_ = 0;
};

// Completes a page that has its body, and its cover if any: names and description, footnotes,
// outline, anchors, terms and references. A PageLink that holds the words of a heading gets that
// heading's anchor. The items of a bibliography keep the anchors that they were given.
void finish_page(Context& context, Page& page);

}  // namespace eqd::model
