// The content of a block is input lines. Each has edges, which follow from how it was typed, and
// between them nodes, whose rows say what they are.
#include "out_term/man/describer.h"

#include <utility>

#include "core/tree/macro_rows.h"
#include "out_term/equations.h"
#include "out_term/requests.h"
#include "out_term/table/writer.h"
#include "tbl_stub/table.h"

namespace eqd::term {
namespace {

constexpr int kCellIndent = 4;

struct Handler {
  Macro macro = Macro::None;
  void (ManDescriber::*describe)(const Node&) = nullptr;
};

using enum Macro;
constexpr Handler kBlocks[] = {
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
constexpr Handler kPhrases[] = {
    {B, &ManDescriber::bold},         {SB, &ManDescriber::bold},
    {I, &ManDescriber::italic},       {R, &ManDescriber::roman},
    {SM, &ManDescriber::small},       {BI, &ManDescriber::alternating},
    {BR, &ManDescriber::alternating}, {IB, &ManDescriber::alternating},
    {IR, &ManDescriber::alternating}, {RB, &ManDescriber::alternating},
    {RI, &ManDescriber::alternating}, {OP, &ManDescriber::option},
    {MR, &ManDescriber::reference},   {UR, &ManDescriber::link_block},
    {MT, &ManDescriber::link_block},
};
constexpr Handler kSettings[] = {
    {DT, &ManDescriber::default_tabs},
    {in, &ManDescriber::indent},
    {PD, &ManDescriber::paragraph_distance},
};
// The title has these, or the parser leaves no node of them.
constexpr Handler kSilent[] = {{TH}, {AT}, {UC}, {LP}, {P}, {RE}, {UE}, {ME}};
constexpr auto kHandlers =
    complete_table<Handler>(is_man_macro, kBlocks, kPhrases, kSettings, kSilent);

// A blank line, a request, an equation and a table see to their own line breaks.
bool is_prose(const Node& node) {
  return node.is_text() ? !node.text.empty() : is_man_macro(node.macro);
}

bool is_indented(const Node& node) { return node.is_text() && node.text.starts_with(' '); }

}  // namespace

Gap ManDescriber::place(Clings clings) { return place_word({clings}); }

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

// The line that starts here says whether the text in hand ends, and else whether it is filled.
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
  if (node.is(NodeKind::TableRow)) return table_row(node);
  if (is_request(node.macro)) return request(node);
  const auto handler = kHandlers[node.macro].describe;
  if (handler == nullptr) return;
  if (node.is(NodeKind::Element)) add_tag(node);
  (this->*handler)(node);
}

inline void ManDescriber::words(const Node& text) {
  if (text.text.empty()) return add_empty_line();
  add_tag(text);
  const WordSides sides{clinging(text.flags.closing_delimiter, false), text.flags.ends_sentence};
  add_text(place_word(sides), text.text, breaks_of(text), Padding::Present);
}

void ManDescriber::table_row(const Node& node) {
  if (node.row->previous == nullptr) open_table(*node.row, node);
  describe_table_row(*this, node);
}

// One that breaks the first line of a hanging paragraph has moved on to the rest.
void ManDescriber::request(const Node& node) {
  const bool was_label = frame.label.has_value();
  describe_request(*this, node);
  if (was_label && !frame.label) hanging_left_.reset();
}

}  // namespace eqd::term
