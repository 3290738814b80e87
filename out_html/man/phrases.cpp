// Fonts, options and links.
#include "man/tree.h"
#include "out_html/addresses.h"
#include "out_html/man/describer.h"

namespace eqd::html {
namespace {

constexpr Tag kOption = tag::kSpan.of_class("Op");

}  // namespace

void ManDescriber::text_in(Font font, std::string_view text, Gap gap) {
  if (font == Font::Roman) return prose_.text(text, gap);
  prose_.element(font == Font::Bold ? tag::kB : tag::kI, gap, [&] { prose_.text(text); });
}

void ManDescriber::font(const Node& element) {
  const auto words = [&] { describe_from(element.first_child); };
  const auto bold_words = [&] { prose_.element(tag::kB, Gap::Space, words); };
  switch (element.macro) {
    case Macro::B: return bold_words();
    case Macro::I: return prose_.element(tag::kI, Gap::Space, words);
    case Macro::SM: return prose_.element(tag::kSmall, Gap::Space, words);
    case Macro::SB: return prose_.element(tag::kSmall, Gap::Space, bold_words);
    default: return words();
  }
}

// Words after .EX or .EE are a phrase at the edge of the <pre>. So those of .EX interrupt the
// paragraph before them, and those of .EE start none.
void ManDescriber::example(const Node& element) {
  const Node* words = element.first_child;
  if (words == nullptr || words->flags.no_fill == element.flags.no_fill)
    return describe_from(words);
  if (element.is(Macro::EE)) note_origin(*words);
  prose_.element(tag::kUnnamed, Gap::None, [&] { describe_from(words); });
}

void ManDescriber::alternating(const Node& element) {
  const std::array<Font, 2> fonts = man::alternating_fonts(element.macro);
  size_t turn = 0;
  for (const Node& argument : element.children()) {
    text_in(fonts[turn % 2], argument.text, turn == 0 ? Gap::Space : Gap::None);
    ++turn;
  }
}

// The closing bracket is inside the element, and the opening one is not.
void ManDescriber::option(const Node& element) {
  prose_.text("[");
  prose_.element(kOption, Gap::None, [&] {
    if (const Node* key = element.first_child) {
      text_in(Font::Bold, key->text, Gap::None);
      if (key->next != nullptr) text_in(Font::Italic, key->next->text, Gap::Space);
    }
    prose_.text("]", Gap::None);
  });
}

void ManDescriber::reference(const Node& element) {
  const man::Reference reference = man::reference_of(element);
  const Address address = manual_address(prose_.context(), reference.name, reference.section);
  const Property label = manual_label(prose_, reference.name, reference.section);
  prose_.element(tag::kManualLink, Gap::Space, {{"href", prose_.url(address)}, label}, [&] {
    prose_.text(reference.name);
    if (!reference.section.empty())
      prose_.text(prose_.arena().join({"(", reference.section, ")"}), Gap::None);
  });
  describe_from(reference.trailer, Gap::None);
}

// A link with no text shows its address.
void ManDescriber::link(const Node& block) {
  const Node* address = block.head()->first_child;
  const Node* text = block.body()->first_child;
  const auto content = [&] { describe_from(text != nullptr ? text : address); };
  if (address == nullptr) return content();
  const bool is_mail = block.is(Macro::MT);
  const Address url = is_mail ? prose_.arena().join({"mailto:", address->text}) : address->text;
  prose_.element(is_mail ? tag::kMailLink : tag::kWebLink, Gap::Space, {{"href", prose_.url(url)}},
                 content);
}

}  // namespace eqd::html
