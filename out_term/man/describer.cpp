// The content of a block is input lines. Each has edges, which follow from how it was typed, and
// between them nodes, whose rows say what they are.
#include "out_term/man/describer.h"

#include <utility>

#include "core/text/references.h"
#include "core/tree/macro.h"
#include "man/tree.h"
#include "tbl_stub/table.h"

namespace eqd::term {
namespace {

constexpr int kCellIndent = 4;

struct ManHandler {
  Macro macro = Macro::None;
  void (ManDescriber::*describe)(const Node&) = nullptr;
};

using enum Macro;
constexpr ManHandler kBlocks[] = {
    {SH, &ManDescriber::section},
    {SS, &ManDescriber::section},
    {PP, &ManDescriber::paragraph},
    {HP, &ManDescriber::hanging_paragraph},
    {IP, &ManDescriber::indented_paragraph},
    {TP, &ManDescriber::tagged_paragraph},
    {TQ, &ManDescriber::tagged_paragraph},
    {RS, &ManDescriber::inset},
    {SY, &ManDescriber::synopsis},
    {YS, &ManDescriber::block_end},
    {EX, &ManDescriber::example},
    {EE, &ManDescriber::example},
};
constexpr ManHandler kPhrases[] = {
    {B, &ManDescriber::bold},         {SB, &ManDescriber::bold},
    {I, &ManDescriber::italic},       {R, &ManDescriber::roman},
    {SM, &ManDescriber::small},       {BI, &ManDescriber::alternating},
    {BR, &ManDescriber::alternating}, {IB, &ManDescriber::alternating},
    {IR, &ManDescriber::alternating}, {RB, &ManDescriber::alternating},
    {RI, &ManDescriber::alternating}, {OP, &ManDescriber::option},
    {MR, &ManDescriber::reference},   {UR, &ManDescriber::link_block},
    {MT, &ManDescriber::link_block},
};
constexpr ManHandler kSettings[] = {
    {DT, &ManDescriber::default_tabs},
    {in, &ManDescriber::indent},
    {PD, &ManDescriber::paragraph_distance},
};
// These only fill in the title, or leave no node.
constexpr ManHandler kSilent[] = {{TH}, {AT}, {UC}, {LP}, {P}, {RE}, {UE}, {ME}};
constexpr auto kManHandlers =
    complete_table<ManHandler>(is_man_macro, kBlocks, kPhrases, kSettings, kSilent);

// A blank line, a request, an equation and a table see to their own line breaks.
bool is_prose(const Node& node) {
  return node.is_text() ? !node.text.empty() : is_man_macro(node.macro);
}

bool is_indented(const Node& node) { return node.is_text() && node.text.starts_with(' '); }

constexpr size_t kBodyIndent = 7;
constexpr size_t kMdocIndent = 5;

const Node* find_section(const Document& document, std::string_view title) {
  for (const Node& node : document.root.children()) {
    const Node* first = node.is(Macro::SH) ? node.head()->first_child : nullptr;
    if (first != nullptr && first->text == title) return &node;
  }
  return nullptr;
}

void describe_content(Composer& composer, ManText& text, const Node& parent) {
  ManDescriber describer(composer, text);
  describer.frame.left = 0;  // text before the first heading starts at the edge of the page
  describer.describe_lines(parent.first_child);
  composer.end_paragraph(describer.frame);
}

}  // namespace

Gap ManDescriber::place_word(WordSides word) {
  return gap_between(std::exchange(text_.last_word, word), word);
}

void ManDescriber::describe_cell(const Node& cell, Composer& target) const {
  ManText text{kCellIndent, 0};
  ManDescriber describer(target, text);
  describer.describe_lines(cell.first_child);
  target.end_paragraph(describer.frame);
}

void ManDescriber::describe_lines(const Node* node, const Node* end) {
  while (node != end) {
    open_line(*node);
    const Node* last = node;
    do {
      node->is_text() ? words(*node) : markup(*node);
      last = std::exchange(node, node->next);
    } while (node != end && !node->flags.starts_line);
    close_line(*last);
  }
}

inline void ManDescriber::open_line(const Node& first) {
  if (page().profile.typed_lines_end_late) end_line_before(first);
  if (!first.flags.starts_line || !is_prose(first)) return;
  if (is_indented(first) && !composer.continues_line()) end_passage();
  composer.start_input_line();
}

// An unfilled input line ends the text before it. It also decides whether what follows is filled.
[[gnu::noinline]] void ManDescriber::end_line_before(const Node& first) {
  const bool is_typed = first.flags.no_fill;
  if (is_typed && first.flags.starts_line && composer.has_word()) end_typed_line(first);
  frame.fill = is_typed && (is_prose(first) || composer.has_word()) ? Fill::AsTyped : Fill::Filled;
}

void ManDescriber::close_line(const Node& last) {
  if (last.flags.no_fill && is_prose(last) && !page().profile.typed_lines_end_late)
    end_typed_line(last);
}

// A line that is not filled is a passage by itself.
void ManDescriber::end_typed_line(const Node& at) {
  if (composer.continues_line()) return;
  Frame as_typed = frame;
  as_typed.fill = Fill::AsTyped;
  const bool stays = at.is_text() && !page().profile.empty_glyphs_are_words;
  composer.end_passage(as_typed, stays ? IfEmpty::Stays : IfEmpty::Vanishes);
  if (at.parent->is(HP)) end_hanging();
}

void ManDescriber::markup(const Node& node) {
  if (node.is(NodeKind::Equation)) return describe_equation(*this, node);
  if (node.is(NodeKind::TableRow)) {
    if (node.row->previous == nullptr) open_table(*node.row, node);
    return describe_table_row(*this, node);
  }
  if (is_request(node.macro)) return request(node);
  const auto handler = kManHandlers[node.macro].describe;
  if (handler == nullptr) return;
  if (node.is(NodeKind::Element)) add_tag(node);
  (this->*handler)(node);
}

inline void ManDescriber::words(const Node& text) {
  if (text.text.empty()) return add_empty_line();
  add_tag(text);
  const WordSides sides{touching_sides(text.flags.closing_delimiter, false),
                        text.flags.ends_sentence};
  add_text(place_word(sides), text.text, breaks_of(text), Padding::Present);
}

// A request that breaks the first line of a hanging paragraph has moved the frame in already.
void ManDescriber::request(const Node& node) {
  const bool was_label = frame.label.has_value();
  describe_request(*this, node);
  if (was_label && !frame.label) hanging_left_.reset();
}

// Fonts, options and links.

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
    WordFormat word = word_format();
    if (makes_links && argument.next != nullptr) {
      const std::string_view section = leading_section(argument.next->text);
      if (!section.empty()) word.link = page().link_to_manual(argument.text, section);
    }
    const WordSides sides{touching_sides(false, argument.next != nullptr),
                          argument.flags.ends_sentence};
    composer.add_word(place_word(sides), argument.text, word);
  }
  use_font(Font::Roman);
}

void ManDescriber::option(const Node& element) {
  settings().fonts = {};
  add_word("[", Touching::Right);
  if (const Node* key = element.first_child) {
    use_font(Font::Bold);
    add_word(key->text);
    if (key->next != nullptr) {
      use_font(Font::Italic);
      composer.add_word(Gap::FixedSpace, key->next->text, word_format());
    }
  }
  settings().fonts = {};
  add_word("]", Touching::Left);
}

void ManDescriber::reference(const Node& element) {
  const man::ManualReference reference = man::reference_of(element);
  const bool is_roman = page().profile.references_are_roman;
  in_link(page().link_to_manual(reference.name, reference.section), [&] {
    settings().fonts = {is_roman ? Font::Roman : Font::Italic};
    add_word(reference.name);
    use_font(Font::Roman);
    if (reference.section.empty() && !is_roman) return;
    add_word(page().context.arena.join({"(", reference.section, ")"}), Touching::Left);
  });
  for (const Node* trailer = reference.trailer; trailer != nullptr; trailer = trailer->next) {
    add_word(trailer->text, touching_sides(trailer == reference.trailer, false));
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
  add_word("<", Touching::Right);
  if (address != nullptr) in_link(new_link(), [&] { describe_lines(address); });
  add_word(">", Touching::Left);
  use_font(Font::Roman);
}

void describe_man(Composer& composer, const Document& document) {
  Context& context = composer.page().context;
  const TerminalOptions& options = context.options.terminal;
  const TerminalProfile& profile = composer.page().profile;
  const size_t indent = options.indent != 0  ? options.indent
                        : options.mdoc_style ? kMdocIndent
                                             : profile.man_text_margin;
  ManText text{static_cast<int>(profile.indent_option_moves_bodies ? indent : kBodyIndent), indent};
  if (options.synopsis_only) {
    const Node* synopsis = find_section(document, "SYNOPSIS");
    if (synopsis != nullptr) describe_content(composer, text, *synopsis->body());
    return;
  }

  const Metadata& meta = document.meta;
  const std::string_view title = context.arena.join({meta.title, "(", meta.section, ")"});
  describe_header(composer, {title, meta.volume, title});
  composer.add_blank_line({});
  describe_content(composer, text, document.root);
  composer.settings.fonts.change(Font::Roman);
  if (document.has_body) composer.add_blank_line({});
  describe_footer(composer, {meta.os, meta.date, options.mdoc_style ? meta.os : title});
}

void describe_bare_text(Composer& composer, const Node& root) {
  ManText text{0, 0};
  describe_content(composer, text, root);
}

}  // namespace eqd::term
