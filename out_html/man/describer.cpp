#include "out_html/man/describer.h"

#include "core/tree/macro_rows.h"
#include "out_html/frame.h"
#include "out_html/math/describer.h"
#include "out_html/requests.h"
#include "out_html/table/describer.h"

namespace eqd::html {
namespace {

using enum Macro;
using Man = ManDescriber;

// What a macro adds to the page. An item has no function: its whole list is described at once.
struct Row {
  Macro macro = Macro::None;
  void (Man::*describe)(const Node&) = nullptr;
};

constexpr Row item(Macro macro) { return {macro}; }
constexpr Row silent(Macro macro) { return {macro, &Man::nothing}; }

constexpr Row kBlocks[] = {
    {SH, &Man::section},
    {SS, &Man::section},
    {PP, &Man::paragraph},
    {HP, &Man::paragraph},
    {RS, &Man::relative_indent},
    {SY, &Man::synopsis},
    {in, &Man::indent},
    {DT, &Man::default_tabs},
    item(IP),
    item(TP),
    item(TQ),
};

constexpr Row kPhrases[] = {
    {B, &Man::font},         {I, &Man::font},         {R, &Man::font},
    {SB, &Man::font},        {SM, &Man::font},        {BI, &Man::alternating},
    {BR, &Man::alternating}, {IB, &Man::alternating}, {IR, &Man::alternating},
    {RB, &Man::alternating}, {RI, &Man::alternating}, {OP, &Man::option},
    {MR, &Man::reference},   {UR, &Man::link},        {MT, &Man::link},
    {EX, &Man::example},     {EE, &Man::example},
};

// Those that show nothing, and those that are not in a validated tree.
constexpr Row kSilent[] = {
    silent(TH), silent(UC), silent(PD), silent(AT), silent(YS),
    silent(LP), silent(P),  silent(RE), silent(UE), silent(ME),
};

constexpr auto kRows = complete_table<Row>(is_man_macro, kBlocks, kPhrases, kSilent);

bool is_item(const Node& node) {
  return is_man_macro(node.macro) && kRows[node.macro].describe == nullptr;
}

}  // namespace

void ManDescriber::describe_page(const Document& document) {
  const Metadata& meta = document.meta;
  const std::string_view title = prose_.arena().join({meta.title, "(", meta.section, ")"});
  describe_frame(prose_, document, {title, title, meta.volume},
                 [&] { describe_from(document.root.first_child); });
}

void ManDescriber::note_other_origin(const Node& node) {
  prose_.origin(node.flags.no_fill ? Fill::Unfilled : Fill::Filled,
                node.flags.starts_line && !node.is(fi));
}

[[gnu::always_inline]] inline void ManDescriber::text(const Node& node, Gap gap) {
  const bool is_usual =
      !node.flags.no_fill && prose_.is_filled() && !node.text.empty() && node.text[0] != ' ';
  if (is_usual || start_unusual_text(node))
    prose_.source_text(node.text, node.flags.closing_delimiter ? Gap::None : gap);
}

void ManDescriber::describe_from(const Node* first, Gap first_gap) {
  for (const Node* node = first; node != nullptr; node = node->next) {
    if (node->is_text()) {
      text(*node, node == first ? first_gap : Gap::Space);
    } else {
      node = &describe_next(*node);
    }
  }
}

const Node& ManDescriber::describe_next(const Node& node) {
  const Node* last = &node;
  if (node.is(NodeKind::TableRow)) {
    last = &describe_table(prose_, *this, node);
  } else if (is_item(node)) {
    last = &list(node);
  } else if (node.is(in) && can_indent(node)) {
    last = &indented(node);
  } else {
    describe(node);
  }
  return *last;
}

void ManDescriber::describe(const Node& node) {
  if (node.is_text()) {
    text(node, Gap::Space);
  } else if (node.is(NodeKind::Equation)) {
    note_origin(node);
    describe_equation(prose_, node, Gap::Space);
  } else if (is_request(node.macro)) {
    enter(node);
    describe_request(prose_, node);
  } else if (is_man_macro(node.macro) && !node.is(YS) && !is_item(node)) {
    enter(node);
    (this->*kRows[node.macro].describe)(node);
  }
}

// In a <pre>, mandoc drops a line that holds only \&, and breaks before one that is indented.
bool ManDescriber::start_unusual_text(const Node& node) {
  note_origin(node);
  const bool is_kept_line = node.flags.starts_line && node.flags.no_fill && prose_.keeps_lines();
  if (node.text.empty()) {
    prose_.boundary(is_kept_line ? ItemKind::Newline : ItemKind::LineEnd);
    return false;
  }
  if (is_kept_line && node.text == "\\&") {
    prose_.boundary(ItemKind::EmptyLine);
    return false;
  }
  if (node.text[0] == ' ' && node.flags.starts_line && !prose_.last_text().continues) {
    const bool breaks = !is_kept_line && prose_.profile().breaks_before_indented_lines;
    if (breaks || !node.flags.no_fill) prose_.single(tag::kBr);
  }
  return true;
}

}  // namespace eqd::html
