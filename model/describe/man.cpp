// man(7) as passages.
#include <algorithm>
#include <array>
#include <optional>
#include <string_view>
#include <utility>

#include "core/tree/macro.h"
#include "man/tree.h"
#include "model/describe/describer.h"

namespace eqd::model {
namespace {

using enum Macro;

constexpr int kUsualIndent = 7;
constexpr int kFarthestMargin = 100'000;

// man(7) says how a page looks, and this says no more: where each passage starts, and its fonts.
class ManDescriber final : public Describer {
 public:
  using Describer::Describer;

  void describe(const Node& node) override;

  void section(const Node& block) {
    margin_ = 0;
    indent_ = kUsualIndent;
    const uint8_t level = block.is(SH) ? 1 : 2;
    describe_part(*block.head(), {.kind = PassageKind::Heading, .level = level}, &block);
    describe_part(*block.body(), {});
  }

  void paragraph(const Node& block) {
    open_paragraph();
    indent_ = kUsualIndent;
    describe_part(*block.body(), {.left = margin_});
  }

  void hanging_paragraph(const Node& block) {
    open_paragraph();
    take_indent(block.head()->first_child);
    describe_part(*block.body(), {.left = margin_, .indentation = Indentation::Hanging}, &block);
    start(PassageKind::Text, margin_);
  }

  void tagged_paragraph(const Node& block) {
    if (!block.is(TQ)) open_paragraph();
    const Node* first = block.head()->first_child;
    const Node* tag = block.is(IP) ? first : man::first_of_tag(*block.head());
    if (first != nullptr) take_indent(block.is(IP) ? first->next : first == tag ? nullptr : first);
    // With no indent, what has no tag is a plain paragraph.
    const int body_left = margin_ + std::max(indent_, 1);
    start({.kind = PassageKind::Tag, .left = margin_, .body_left = body_left}, &block);
    if (tag != nullptr) block.is(IP) ? add_word(tag->text, *tag) : describe_from(tag);
    describe_part(*block.body(),
                  {.left = builder_.has_text() || indent_ > 0 ? body_left : margin_});
    start(PassageKind::Text, margin_);
  }

  void inset(const Node& block) {
    const Node* argument = block.head()->first_child;
    const int distance =
        argument == nullptr ? indent_ : columns_in(argument->text).value_or(kUsualIndent);
    const int outer_margin = std::exchange(margin_, std::max(margin_ + distance, -kUsualIndent));
    const int outer_indent = std::exchange(indent_, kUsualIndent);
    describe_part(*block.body(), {.left = margin_});
    margin_ = outer_margin;
    indent_ = outer_indent;
    start(PassageKind::Text, margin_);
  }

  void synopsis(const Node& block) {
    const Node* previous = previous_visible(block);
    if (previous == nullptr || !previous->is(SY)) open_paragraph();
    start(PassageKind::Usage, margin_, &block);
    fonts_.change(Font::Bold);
    describe_from(block.head()->first_child);
    fonts_.change(Font::Roman);
    describe_from(block.body()->first_child);
    start(PassageKind::Text, margin_);
  }

  void example(const Node& element) {
    start(element.is(EX) ? PassageKind::Example : PassageKind::Text, builder_.form().left);
  }

  // A place counts from the edge of the page, which is one indent left of a section's margin.
  void indent(const Node& element) {
    PassageFormat form = builder_.form();
    const std::string_view text = argument(element);
    const std::optional<int> columns = columns_in(text);
    const int from = is_one_of(peek(text, 0), "+-") ? form.left : -kUsualIndent;
    const int left = columns ? std::clamp(from + *columns, -kUsualIndent, kFarthestMargin) : 0;
    const int before = std::exchange(left_before_, form.left);
    form.left = columns ? left : before;
    if (form.kind == PassageKind::Tag || form.kind == PassageKind::Heading) return;
    start(form);
  }

  void paragraph_distance(const Node& element) {
    const std::string_view text = element.first_child == nullptr ? "1" : element.first_child->text;
    has_distance_ = std::ranges::any_of(text, [](char c) { return is_digit(c) && c != '0'; });
  }

  void default_tabs(const Node& /*element*/) { tab_stops_ = {}; }

  void in_one_font(const Node& element) {
    if (element.is(B) || element.is(SB)) fonts_.change(Font::Bold);
    if (element.is(I)) fonts_.change(Font::Italic);
    const bool was_small = style_.is_small;
    style_.is_small = was_small || element.is(SM) || element.is(SB);
    describe_from(element.first_child);
    style_.is_small = was_small;
  }

  void alternating(const Node& element) {
    const std::array<Font, 2> fonts = man::alternating_fonts(element.macro);
    size_t turn = 0;
    for (const Node& argument : element.children()) {
      fonts_.change(fonts[turn++ % 2]);
      add_word(argument.text, argument, touching_sides(false, argument.next != nullptr));
    }
  }

  void option(const Node& element) {
    add_word("[", element, Touching::Right);
    if (const Node* key = element.first_child) {
      fonts_.change(Font::Bold);
      add_word(key->text, *key);
      fonts_.change(Font::Italic);
      if (key->next != nullptr) add_word(key->next->text, *key->next);
    }
    fonts_.change(Font::Roman);
    add_word("]", element, Touching::Left);
  }

  void reference(const Node& element) {
    const man::ManualReference reference = man::reference_of(element);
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
      add_word(arena.join({"(", reference.section, ")"}), element, Touching::Left);
    }
    style_.object = outer;
    for (const Node* trailer = reference.trailer; trailer != nullptr; trailer = trailer->next) {
      add_word(trailer->text, *trailer, touching_sides(trailer == reference.trailer, false));
    }
  }

  // A link with no text of its own shows its address.
  void link_block(const Node& block) {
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

 private:
  void describe_cell(const Node& cell, Font font, Builder& builder) const override {
    describe_man(context_, document_, cell, builder, font);
  }

  void text(const Node& node) {
    if (node.flags.starts_line && !builder_.continues()) {
      if (node.text.empty()) return builder_.leave_gap();
      if (node.flags.no_fill || is_blank(node.text[0])) builder_.end_line();
    }
    add_word(node.text, node, touching_sides(node.flags.closing_delimiter, false));
    // Such a line as \& stays, though it shows nothing.
    if (node.flags.no_fill && node.flags.starts_line && builder_.is_at_line_start() &&
        !builder_.continues() && is_unfilled(builder_.form().kind)) {
      builder_.leave_gap();
    }
  }

  void add_word(std::string_view text, const Node& node, Touching touching = Touching::Neither) {
    follow_fill_mode(node);
    builder_.credit(node);
    builder_.word(place(touching), text, fonts_, style_, node.position);
  }

  void open_paragraph() {
    if (has_distance_) builder_.leave_gap();
  }

  void describe_part(const Node& part, const PassageFormat& form, const Node* source = nullptr) {
    start(form, source);
    fonts_.change(Font::Roman);
    describe_from(part.first_child);
    fonts_.change(Font::Roman);
  }

  // An indent that a paragraph gives holds for those after it.
  void take_indent(const Node* argument) {
    if (argument != nullptr) indent_ = columns_in(argument->text).value_or(indent_);
  }

  int margin_ = 0;             // .RS moves it
  int indent_ = kUsualIndent;  // of a tagged paragraph's body, from the margin
  int left_before_ = 0;        // what a bare .in returns to
  bool has_distance_ = true;   // .PD
  CharacterStyle style_;
};

// Whether a macro starts and ends in roman.
enum class FontAround : uint8_t { Roman, Kept };

struct ManHandler {
  Macro macro = Macro::None;
  void (ManDescriber::*describe)(const Node&) = nullptr;
  FontAround font = FontAround::Roman;
};

using Man = ManDescriber;
constexpr ManHandler kManMacros[] = {
    {SH, &Man::section},
    {SS, &Man::section},
    {PP, &Man::paragraph},
    {HP, &Man::hanging_paragraph},
    {IP, &Man::tagged_paragraph},
    {TP, &Man::tagged_paragraph},
    {TQ, &Man::tagged_paragraph},
    {RS, &Man::inset},
    {SY, &Man::synopsis},
    {EX, &Man::example},
    {EE, &Man::example},
    {DT, &Man::default_tabs},
    {in, &Man::indent, FontAround::Kept},
    {PD, &Man::paragraph_distance, FontAround::Kept},
    {AT, nullptr, FontAround::Kept},
    {UC, nullptr, FontAround::Kept},
    {SM, &Man::in_one_font, FontAround::Kept},
    {B, &Man::in_one_font},
    {SB, &Man::in_one_font},
    {I, &Man::in_one_font},
    {R, &Man::in_one_font},
    {BI, &Man::alternating},
    {BR, &Man::alternating},
    {IB, &Man::alternating},
    {IR, &Man::alternating},
    {RB, &Man::alternating},
    {RI, &Man::alternating},
    {OP, &Man::option},
    {MR, &Man::reference},
    {UR, &Man::link_block},
    {MT, &Man::link_block},
};
constexpr ManHandler kSilent[] = {{TH}, {LP}, {P}, {RE}, {YS}, {UE}, {ME}};
constexpr auto kManHandlers = complete_table<ManHandler>(is_man_macro, kManMacros, kSilent);

void ManDescriber::describe(const Node& node) {
  switch (node.kind) {
    case NodeKind::Text: return text(node);
    case NodeKind::Comment: return;
    case NodeKind::Equation: return equation(node);
    case NodeKind::TableRow: return table_row(node);
    default: break;
  }
  if (is_request(node.macro)) return request(node);
  const ManHandler& handler = kManHandlers[node.macro];
  if (node.flags.no_fill && node.flags.starts_line && !builder_.continues()) builder_.end_line();
  if (handler.font == FontAround::Roman) fonts_.change(Font::Roman);
  if (handler.describe != nullptr) (this->*handler.describe)(node);
  if (handler.font == FontAround::Roman) fonts_.change(Font::Roman);
}

}  // namespace

void describe_man(Context& context, const Document& document, const Node& node, Builder& builder,
                  Font font) {
  ManDescriber(context, document, builder, font).describe_whole(node);
}

}  // namespace eqd::model
