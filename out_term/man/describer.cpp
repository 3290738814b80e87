#include "out_term/man/describer.h"

#include <utility>

#include "core/tree/macro_rows.h"
#include "out_term/math/writer.h"
#include "out_term/requests.h"
#include "out_term/table/writer.h"
#include "tbl_stub/table.h"

namespace eqd::term {
namespace {

constexpr int kCellIndent = 4;

// Whether a macro starts and ends in roman.
enum class FontAround : uint8_t { Roman, Kept };

struct Handler {
  Macro macro = Macro::None;
  void (ManDescriber::*describe)(const Node&) = nullptr;
  FontAround font = FontAround::Roman;
};

using enum Macro;
constexpr Handler kMacros[] = {
    {SH, &ManDescriber::section},
    {SS, &ManDescriber::section},
    {PP, &ManDescriber::paragraph},
    {HP, &ManDescriber::hanging_paragraph},
    {IP, &ManDescriber::indented_paragraph},
    {TP, &ManDescriber::tagged_paragraph},
    {TQ, &ManDescriber::tagged_paragraph},
    {RS, &ManDescriber::inset},
    {SY, &ManDescriber::synopsis},
    {EX, &ManDescriber::example},
    {EE, &ManDescriber::example},
    {DT, &ManDescriber::default_tabs, FontAround::Kept},
    {in, &ManDescriber::indent, FontAround::Kept},
    {PD, &ManDescriber::paragraph_distance, FontAround::Kept},
    {AT, nullptr, FontAround::Kept},
    {UC, nullptr, FontAround::Kept},
    {B, &ManDescriber::bold},
    {SB, &ManDescriber::bold},
    {I, &ManDescriber::italic},
    {R, &ManDescriber::plain},
    {SM, &ManDescriber::plain, FontAround::Kept},
    {BI, &ManDescriber::alternating},
    {BR, &ManDescriber::alternating},
    {IB, &ManDescriber::alternating},
    {IR, &ManDescriber::alternating},
    {RB, &ManDescriber::alternating},
    {RI, &ManDescriber::alternating},
    {OP, &ManDescriber::option},
    {MR, &ManDescriber::reference},
    {UR, &ManDescriber::link_block},
    {MT, &ManDescriber::link_block},
};
// The title, synonyms of .PP and the ends of blocks print nothing of their own.
constexpr Handler kSilent[] = {{TH}, {LP}, {P}, {RE}, {YS}, {UE}, {ME}};
constexpr auto kHandlers = complete_table<Handler>(is_man_macro, kMacros, kSilent);

}  // namespace

Gap ManDescriber::place(Clings clings) {
  const WordSides word{clings};
  return gap_between(std::exchange(text_.last_word, word), word);
}

void ManDescriber::describe_cell(const Node& cell, Composer& target) const {
  ManText text{kCellIndent, 0};
  ManDescriber describer(target, text);
  describer.describe_from(cell.first_child);
  target.end_paragraph(describer.frame);
}

void ManDescriber::describe_from(const Node* first) {
  for (const Node* node = first; node != nullptr; node = node->next) describe(*node);
}

void ManDescriber::describe(const Node& node) {
  switch (node.kind) {
    case NodeKind::Text: return describe_text(node);
    case NodeKind::Comment: return;
    case NodeKind::Equation: return describe_equation(*this, node);
    case NodeKind::TableRow:
      if (node.row->previous == nullptr) open_table(*node.row, node);
      return describe_table_row(*this, node);
    default: break;
  }
  if (!is_request(node.macro)) return describe_macro(node);
  const bool was_label = frame.label.has_value();
  describe_request(*this, node);
  if (was_label && !frame.label) hanging_left_.reset();
}

void ManDescriber::describe_text(const Node& text) {
  if (text.text.empty()) return add_empty_line();
  if (text.text[0] == ' ' && text.flags.starts_line && !composer.continues_line()) end_passage();
  add_tag(text);
  if (text.flags.starts_line) composer.start_input_line();
  add_text(place(clinging(text.flags.closing_delimiter, false)), text.text, breaks_of(text),
           Padding::Present);
  after(text);
}

void ManDescriber::describe_macro(const Node& node) {
  const Handler& handler = kHandlers[node.macro];
  composer.start_input_line();
  if (node.is(NodeKind::Element)) add_tag(node);
  if (handler.font == FontAround::Roman) use_font(Font::Roman);
  if (handler.describe != nullptr) (this->*handler.describe)(node);
  if (handler.font == FontAround::Roman) use_font(Font::Roman);
  after(node);
}

void ManDescriber::describe_part(const Node& part, Callback content) {
  add_tag(part);
  use_font(Font::Roman);
  content();
  use_font(Font::Roman);
  after(part);
}

// In no-fill mode, the end of an input line is the end of a passage.
void ManDescriber::after(const Node& node) {
  if (node.flags.ends_sentence) text_.last_word.ends_sentence = true;
  if (!node.flags.no_fill || composer.continues_line()) return;
  if (node.next != nullptr && !node.next->flags.starts_line) return;
  Frame as_typed = frame;
  as_typed.fill = Fill::AsTyped;
  const bool stays = node.is_text() && !page().profile.empty_glyphs_take_lines;
  composer.end_passage(as_typed, stays ? IfEmpty::Stays : IfEmpty::Vanishes);
  if (node.parent->is(HP)) end_hanging();
}

}  // namespace eqd::term
