// Running text, and which macro has which handler.
#include "model/describe/man.h"

#include <algorithm>
#include <array>
#include <utility>

#include "core/tree/macro_rows.h"
#include "man/tree.h"

namespace eqd::model {
namespace {

// Whether a macro starts and ends in roman.
enum class FontAround : uint8_t { Roman, Kept };

struct Handler {
  Macro macro = Macro::None;
  void (ManDescriber::*describe)(const Node&) = nullptr;
  FontAround font = FontAround::Roman;
};

using enum Macro;
using M = ManDescriber;
constexpr Handler kMacros[] = {
    {SH, &M::section},
    {SS, &M::section},
    {PP, &M::paragraph},
    {HP, &M::hanging_paragraph},
    {IP, &M::tagged_paragraph},
    {TP, &M::tagged_paragraph},
    {TQ, &M::tagged_paragraph},
    {RS, &M::inset},
    {SY, &M::synopsis},
    {EX, &M::example},
    {EE, &M::example},
    {DT, &M::default_tabs},
    {in, &M::indent, FontAround::Kept},
    {PD, &M::paragraph_distance, FontAround::Kept},
    {AT, nullptr, FontAround::Kept},
    {UC, nullptr, FontAround::Kept},
    {SM, &M::in_one_font, FontAround::Kept},
    {B, &M::in_one_font},
    {SB, &M::in_one_font},
    {I, &M::in_one_font},
    {R, &M::in_one_font},
    {BI, &M::alternating},
    {BR, &M::alternating},
    {IB, &M::alternating},
    {IR, &M::alternating},
    {RB, &M::alternating},
    {RI, &M::alternating},
    {OP, &M::option},
    {MR, &M::reference},
    {UR, &M::link_block},
    {MT, &M::link_block},
};
constexpr Handler kSilent[] = {{TH}, {LP}, {P}, {RE}, {YS}, {UE}, {ME}};
constexpr auto kHandlers = complete_table<Handler>(is_man_macro, kMacros, kSilent);

}  // namespace

void ManDescriber::describe(const Node& node) {
  switch (node.kind) {
    case NodeKind::Text: return text(node);
    case NodeKind::Comment: return;
    case NodeKind::Equation: return equation(node);
    case NodeKind::TableRow: return table_row(node);
    default: break;
  }
  if (is_request(node.macro)) return request(node);
  const Handler& handler = kHandlers[node.macro];
  if (node.flags.no_fill && node.flags.starts_line && !builder_.continues()) builder_.end_line();
  if (handler.font == FontAround::Roman) fonts_.change(Font::Roman);
  if (handler.describe != nullptr) (this->*handler.describe)(node);
  if (handler.font == FontAround::Roman) fonts_.change(Font::Roman);
}

void ManDescriber::text(const Node& node) {
  if (node.flags.starts_line && !builder_.continues()) {
    if (node.text.empty()) return builder_.leave_gap();
    if (node.flags.no_fill || is_blank(node.text[0])) builder_.end_line();
  }
  add_word(node.text, node, clinging(node.flags.closing_delimiter, false));
  // Such a line as \& stays, though it shows nothing.
  if (node.flags.no_fill && node.flags.starts_line && builder_.is_at_line_start() &&
      !builder_.continues() && is_unfilled(builder_.form().kind)) {
    builder_.leave_gap();
  }
}

void ManDescriber::add_word(std::string_view text, const Node& node, Clings clings) {
  follow_fill_mode(node);
  builder_.credit(node);
  builder_.word(place(clings), text, fonts_, style_, node.position);
}

void ManDescriber::in_one_font(const Node& element) {
  if (element.is(B) || element.is(SB)) fonts_.change(Font::Bold);
  if (element.is(I)) fonts_.change(Font::Italic);
  const bool was_small = style_.is_small;
  style_.is_small = was_small || element.is(SM) || element.is(SB);
  describe_from(element.first_child);
  style_.is_small = was_small;
}

void ManDescriber::alternating(const Node& element) {
  const std::array<Font, 2> fonts = man::alternating_fonts(element.macro);
  size_t turn = 0;
  for (const Node& argument : element.children()) {
    fonts_.change(fonts[turn++ % 2]);
    add_word(argument.text, argument, clinging(false, argument.next != nullptr));
  }
}

void ManDescriber::option(const Node& element) {
  add_word("[", element, Clings::Right);
  if (const Node* key = element.first_child) {
    fonts_.change(Font::Bold);
    add_word(key->text, *key);
    fonts_.change(Font::Italic);
    if (key->next != nullptr) add_word(key->next->text, *key->next);
  }
  fonts_.change(Font::Roman);
  add_word("]", element, Clings::Left);
}

void ManDescriber::reference(const Node& element) {
  const man::Reference reference = man::reference_of(element);
  Arena& arena = context_.arena;
  const Inline* outer = style_.object;
  if (outer == nullptr && !reference.section.empty()) {
    style_.object = link(InlineKind::Reference, decode(arena, reference.name),
                         decode(arena, reference.section));
  }
  fonts_.change(Font::Italic);
  add_word(reference.name, element);
  fonts_.change(Font::Roman);
  if (!reference.section.empty()) {
    add_word(arena.join({"(", reference.section, ")"}), element, Clings::Left);
  }
  style_.object = outer;
  for (const Node* trailer = reference.trailer; trailer != nullptr; trailer = trailer->next) {
    add_word(trailer->text, *trailer, clinging(trailer == reference.trailer, false));
  }
}

// A link with no text of its own shows its address.
void ManDescriber::link_block(const Node& block) {
  const Node* address = block.head()->first_child;
  const Inline* outer = style_.object;
  if (address != nullptr) {
    const std::string_view url = decode(context_.arena, address->text);
    style_.object =
        link(InlineKind::Link, block.is(MT) ? context_.arena.join({"mailto:", url}) : url);
  }

  describe_from(block.body()->first_child);
  if (address != nullptr && builder_.last_link() != style_.object)
    add_word(address->text, *address);
  style_.object = outer;
}

void describe_man(Context& context, const Document& document, const Node& node, Builder& builder,
                  Font font) {
  ManDescriber(context, document, builder, font).describe_whole(node);
}

}  // namespace eqd::model
