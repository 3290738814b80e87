// Fonts, options and links.

#include "core/text/manual_reference.h"
#include "man/tree.h"
#include "out_term/man/describer.h"

namespace eqd::term {

// What follows a macro is roman, whatever came before it, and \fP there is the macro's last font.
void ManDescriber::phrase(const Node& parent, Fonts fonts) {
  settings().fonts = fonts;
  describe_lines(parent.first_child);
  use_font(Font::Roman);
}

// In `.BR name (3),` the name is a link.
void ManDescriber::alternating(const Node& element) {
  const std::array<Font, 2> fonts = man::alternating_fonts(element.macro);
  const bool makes_links = page().makes_links() && link == kNoLink;
  size_t turn = 0;
  settings().fonts = {};
  for (const Node& argument : element.children()) {
    use_font(fonts[turn++ % 2]);
    Manner word = manner();
    if (makes_links && argument.next != nullptr) {
      const std::string_view section = leading_section(argument.next->text);
      if (!section.empty()) word.link = page().link_to_manual(argument.text, section);
    }
    const WordSides sides{clinging(false, argument.next != nullptr), argument.flags.ends_sentence};
    composer.add_word(place_word(sides), argument.text, word);
  }
  use_font(Font::Roman);
}

void ManDescriber::option(const Node& element) {
  settings().fonts = {};
  add_word("[", Clings::Right);
  if (const Node* key = element.first_child) {
    use_font(Font::Bold);
    add_word(key->text);
    if (key->next != nullptr) {
      use_font(Font::Italic);
      composer.add_word(Gap::FixedSpace, key->next->text, manner());
    }
  }
  settings().fonts = {};
  add_word("]", Clings::Left);
}

void ManDescriber::reference(const Node& element) {
  const man::Reference reference = man::reference_of(element);
  const bool is_roman = page().profile.references_are_roman;
  in_link(page().link_to_manual(reference.name, reference.section), [&] {
    settings().fonts = {is_roman ? Font::Roman : Font::Italic};
    add_word(reference.name);
    use_font(Font::Roman);
    if (reference.section.empty() && !is_roman) return;
    add_word(page().context.arena.join({"(", reference.section, ")"}), Clings::Left);
  });
  for (const Node* trailer = reference.trailer; trailer != nullptr; trailer = trailer->next) {
    add_word(trailer->text, clinging(trailer == reference.trailer, false));
    text_.last_word.ends_sentence = trailer->flags.ends_sentence;
  }
  use_font(Font::Roman);
}

// "text <address>", for .UR and .MT.
void ManDescriber::link_block(const Node& block) {
  const Node* address = block.head()->first_child;
  const auto new_link = [&] {
    if (address == nullptr) return kNoLink;
    return page().link_to(block.is(Macro::MT) ? "mailto:" : "", address->text);
  };
  const Node& body = *block.body();
  add_tag(body);
  in_link(new_link(), [&] { phrase(body, {}); });
  close_line(body);
  add_word("<", Clings::Right);
  if (address != nullptr) in_link(new_link(), [&] { describe_lines(address); });
  add_word(">", Clings::Left);
  use_font(Font::Roman);
}

}  // namespace eqd::term
