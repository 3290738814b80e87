#pragma once

#include "mdoc/parse/tokens.h"
#include "mdoc/rules.h"
#include "roff/host.h"

namespace eqd::mdoc {

// Turns tokens into Text nodes at the end of the tree.
//
// Two neighbours are one Text if both are words, their macro joins words, and the space between
// them is an ordinary one: not in a synopsis, a .Bk or under ".Sm off".
class Words {
 public:
  explicit Words(roff::Host& host) : host_(host), tree_(host.tree) {}

  // The Text that holds the token.
  Node& add(const Token& token, const Syntax& syntax) {
    if (syntax.joins_words && token.is_word() && joins_last()) {
      tree_.append_word(tree_.last(), host_.translate(token.text));
      return tree_.last();
    }
    Node& text = host_.add_text(token.text, token.position);
    if (!token.is_word()) {
      text.flags.opening_delimiter = token.delimiter == Delimiter::Opening;
      // A preprocessor line keeps its spaces.
      text.flags.closing_delimiter =
          token.delimiter == Delimiter::Closing && !text.parent->is(Macro::Fd);
    }
    return text;
  }
  void add(Tokens tokens, const Syntax& syntax) {
    for (const Token& token : tokens) add(token, syntax);
  }

  // .Sm, with its argument if it has one. Any but "on" and "off" changes nothing.
  void switch_spacing(const Node* argument) {
    if (argument == nullptr) {
      is_spaced_ = !is_spaced_;
    } else if (argument->text == "on" || argument->text == "off") {
      is_spaced_ = argument->text == "on";
    }
  }
  // Keeps do not nest: any .Ek ends them all.
  void begin_keep() { is_kept_ = true; }
  void end_keep() { is_kept_ = false; }

 private:
  bool joins_last() const {
    const Node& last = tree_.last();
    return last.is_text() && is_spaced_ && !is_kept_ && !tree_.in_synopsis() &&
           delimiter_of(last.text) == Delimiter::None;
  }

  roff::Host& host_;
  TreeBuilder& tree_;
  bool is_spaced_ = true;
  bool is_kept_ = false;
};

}  // namespace eqd::mdoc
