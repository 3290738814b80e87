#pragma once

#include <string_view>

#include "mdoc/phrases/phrases.h"

namespace eqd::mdoc {

// The forms that phrases take. forms.cpp says which macro has which. Each is called for an
// Element, or for a Block and for each of its parts.
class PhraseForms {
 public:
  PhraseForms(Phrases& phrases, PhraseReader& reader, const Node& node, Role role)
      : phrases_(phrases), reader_(reader), node_(node), role_(role) {}

  static void read_macro(Phrases& phrases, PhraseReader& reader, const Node& node);

  // forms.cpp
  void nothing() {}
  void children() { phrases_.read_children(node_, reader_); }
  void layout() { reader_.layout(node_); }
  void marked();
  void section();
  void name();
  void flag();
  void author();
  void system_name();
  void berkeley_name();
  void keep();
  void apostrophe();
  void no_space();
  void prefix();
  void spacing();
  void enclosure();
  void custom_enclosure();

  // declarations.cpp
  void declaration();
  void configuration();
  void include();
  void function();
  void function_block();
  void parameters();
  void manual_link();
  void link();
  void mail();
  void citation();
  void cited_part();

 private:
  const Wording& wording() const { return phrases_.wording_; }
  void supply(std::string_view text, Touching touching = Touching::Neither) {
    phrases_.supply(text, reader_, touching);
  }
  // A word of the source, in a place where the form and not the word decides what it touches.
  void quote(const Node& text, Touching touching = Touching::Neither) {
    reader_.word({text.text, phrases_.place(touching), &text});
  }
  void span(Role role, const Node& node, Callback content, Touching touching = Touching::Right) {
    const Joint joint = wording().takes_gap(role) ? phrases_.place(touching) : Joint{};
    reader_.span({role, joint, node}, content);
  }
  // A closing quote, or either parenthesis of a function.
  void attach(std::string_view text, Touching touching = Touching::Left) {
    reader_.word({text, phrases_.place_on_same_line(touching)});
  }

  void keep_together(Callback content);
  void bind_to_word_before();
  void open_declaration();
  void parameter(const Node& text, bool is_unbreakable);
  void close_parameters();
  void link_text(const LinkParts& link);
  void end_cited_part();

  Phrases& phrases_;
  PhraseReader& reader_;
  const Node& node_;
  Role role_;
};

}  // namespace eqd::mdoc
