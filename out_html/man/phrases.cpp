// Fonts, options and links.

#include "man/tree.h"
#include "out_html/anchors.h"
#include "out_html/man/macros.h"

namespace eqd::html::man {
namespace {

void write_in_font(Html& html, Font font, std::string_view text) {
  if (font == Font::Roman) return html.text(text);
  const Element element = html.open(font == Font::Bold ? tag::kB : tag::kI);
  html.text(text);
  html.close(element);
}

}  // namespace

void font(Html& html, const Node& element) {
  if (element.is(Macro::SM) || element.is(Macro::SB)) html.open(tag::kSmall);
  if (element.is(Macro::B) || element.is(Macro::SB)) html.open(tag::kB);
  if (element.is(Macro::I)) html.open(tag::kI);
  write_from(html, element.first_child);
}

void alternating(Html& html, const Node& element) {
  const std::array<Font, 2> fonts = eqd::man::alternating_fonts(element.macro);
  size_t turn = 0;
  for (const Node& argument : element.children()) {
    if (turn > 0) html.join();
    write_in_font(html, fonts[turn++ % 2], argument.text);
  }
}

void option(Html& html, const Node& element) {
  html.text("[");
  html.join();
  html.open_class(tag::kSpan, "Op");
  if (const Node* key = element.first_child) {
    write_in_font(html, Font::Bold, key->text);
    if (key->next != nullptr) write_in_font(html, Font::Italic, key->next->text);
  }
  html.join();
  html.text("]");
}

void reference(Html& html, const Node& element) {
  const eqd::man::Reference reference = eqd::man::reference_of(element);
  const Element link = html.open(
      tag::kA, {{"class", "Xr"}, {"href", manual_href(html, reference.name, reference.section)}});
  html.text(reference.name);
  if (!reference.section.empty()) {
    html.join();
    html.text(html.context().arena.join({"(", reference.section, ")"}));
  }
  html.close(link);
  if (reference.trailer != nullptr) html.join();
  write_from(html, reference.trailer);
}

void link(Html& html, const Node& block) {
  const Node* address = block.head()->first_child;
  if (address != nullptr && block.is(Macro::MT)) {
    html.open(tag::kA, {{"class", "Mt"}, {"href", mail_href(html, address->text)}});
  } else if (address != nullptr) {
    html.open(tag::kA, {{"class", "Lk"}, {"href", address->text}});
  }
  const Node* content = block.body()->first_child;
  write_from(html, content != nullptr ? content : address);
}

}  // namespace eqd::html::man
