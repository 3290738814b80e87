// Fonts, options and links.

#include "core/text/manual_reference.h"
#include "man/tree.h"
#include "out_term/man/describer.h"

namespace eqd::term {

void ManDescriber::plain(const Node& element) { describe_from(element.first_child); }

void ManDescriber::bold(const Node& element) {
  use_font(Font::Bold);
  plain(element);
}

void ManDescriber::italic(const Node& element) {
  use_font(Font::Italic);
  plain(element);
}

// In `.BR name (3),` the name is a link.
void ManDescriber::alternating(const Node& element) {
  const std::array<Font, 2> fonts = man::alternating_fonts(element.macro);
  const bool makes_links = page().makes_links() && link == kNoLink;
  size_t turn = 0;
  for (const Node& argument : element.children()) {
    use_font(fonts[turn++ % 2]);
    Manner word = manner();
    if (makes_links && argument.next != nullptr) {
      const std::string_view section = leading_section(argument.next->text);
      if (!section.empty()) word.link = page().link_to_manual(argument.text, section);
    }
    composer.add_word(place(clinging(false, argument.next != nullptr)), argument.text, word);
    text_.last_word.ends_sentence = argument.flags.ends_sentence;
  }
}

void ManDescriber::option(const Node& element) {
  add_word("[", Clings::Right);
  if (const Node* key = element.first_child) {
    use_font(Font::Bold);
    add_word(key->text);
    if (key->next != nullptr) {
      use_font(Font::Italic);
      composer.add_word(Gap::FixedSpace, key->next->text, manner());
    }
  }
  use_font(Font::Roman);
  add_word("]", Clings::Left);
}

void ManDescriber::reference(const Node& element) {
  const man::Reference reference = man::reference_of(element);
  const bool is_roman = page().profile.references_are_roman;
  in_link(page().link_to_manual(reference.name, reference.section), [&] {
    use_font(is_roman ? Font::Roman : Font::Italic);
    add_word(reference.name);
    use_font(Font::Roman);
    if (reference.section.empty() && !is_roman) return;
    add_word(page().context.arena.join({"(", reference.section, ")"}), Clings::Left);
  });
  for (const Node* trailer = reference.trailer; trailer != nullptr; trailer = trailer->next) {
    add_word(trailer->text, clinging(trailer == reference.trailer, false));
    text_.last_word.ends_sentence = trailer->flags.ends_sentence;
  }
}

// "text <address>", for .UR and .MT.
void ManDescriber::link_block(const Node& block) {
  const Node* address = block.head()->first_child;
  const auto new_link = [&] {
    if (address == nullptr) return kNoLink;
    return page().link_to(block.is(Macro::MT) ? "mailto:" : "", address->text);
  };
  describe_part(*block.body(),
                [&] { in_link(new_link(), [&] { describe_from(block.body()->first_child); }); });
  add_word("<", Clings::Right);
  if (address != nullptr) in_link(new_link(), [&] { describe(*address); });
  add_word(">", Clings::Left);
}

}  // namespace eqd::term
