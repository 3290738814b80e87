// What each layout macro and request becomes, and all of those but lists.
#include <optional>

#include "core/tree/macro_rows.h"
#include "eqn/tree.h"
#include "out_markdown/describer.h"

namespace eqd::markdown {

// How a layout macro or a request is described.
struct LayoutRow {
  Macro macro = Macro::None;
  void (Describer::*describe)(const Node&) = nullptr;
  std::optional<NodeKind> part = std::nullopt;  // if given, any other only gives its children
};

struct LayoutRows {
  using enum Macro;
  using enum NodeKind;

  static constexpr LayoutRow kMacros[] = {
      {Sh, &Describer::heading, Head},     {Ss, &Describer::heading, Head},
      {Nd, &Describer::description, Head}, {Nm, &Describer::command},
      {Pp, &Describer::paragraph},         {Bd, &Describer::display, Body},
      {D1, &Describer::display, Body},     {Dl, &Describer::display, Body},
      {Bf, &Describer::font_name, Head},   {Bl, &Describer::list, Body},
      {It, &Describer::item, Block},       {Tg, &Describer::nothing},
  };

  static constexpr LayoutRow kRequests[] = {
      {br, &Describer::line_break},    {sp, &Describer::paragraph}, {ce, &Describer::aligned_lines},
      {rj, &Describer::aligned_lines}, {ad, &Describer::nothing},   {fi, &Describer::nothing},
      {ft, &Describer::nothing},       {ll, &Describer::nothing},   {mc, &Describer::nothing},
      {nf, &Describer::nothing},       {po, &Describer::nothing},   {ta, &Describer::nothing},
      {ti, &Describer::nothing},
  };
};

namespace {

constexpr auto kMacroRows = complete_table<LayoutRow>(mdoc::is_layout_macro, LayoutRows::kMacros);
constexpr auto kRequestRows = complete_table<LayoutRow>(is_request, LayoutRows::kRequests);

}  // namespace

void Describer::read_document(const Document& document) {
  if (!document.is_lone_equation) title(document.meta);
  read_children(document.root);
  if (!document.is_lone_equation) footer(document.meta);
}

void Describer::title(const Metadata& meta) {
  const auto in_parentheses = [this](std::string_view text, Clings opening) {
    supply("(", opening);
    supply(text);
    supply(")", Clings::Left);
  };
  open(BlockKind::Title);
  supply(meta.title);
  if (meta.has_section) in_parentheses(meta.section, Clings::Both);
  supply("-");
  supply(meta.volume);
  if (meta.architecture) in_parentheses(*meta.architecture, Clings::Right);
  blocks_.close();
}

void Describer::footer(const Metadata& meta) {
  phrases_.place(Clings::Right);
  open(BlockKind::Title);
  supply(meta.os);
  supply("-");
  supply(meta.date);
  if (profile_.mdoc_footer_names_page) {
    supply("-");
    supply(mdoc::page_title(arena_, meta));
  }
  blocks_.close();
}

void Describer::layout(const Node& node) {
  if (node.is_text()) return supply("");
  if (node.is(NodeKind::Equation)) return equation(node);
  if (node.is(NodeKind::TableRow)) {
    if (node.row->previous == nullptr) table(*node.row);
    return;
  }
  const LayoutRow& row = is_request(node.macro) ? kRequestRows[node.macro] : kMacroRows[node.macro];
  if (row.part && !node.is(*row.part)) return read_children(node);
  (this->*row.describe)(node);
}

// To the words of the heading, its mark is one more.
void Describer::heading(const Node& head) {
  open(BlockKind::Heading, head.is(Macro::Sh) ? "#" : "##");
  phrases_.place();
  read_children(head);
  blocks_.close();
}

// The dash stays on the line of the name.
void Describer::description(const Node& /*head*/) {
  const Gap gap = phrases_.place().gap == Gap::FixedSpace ? Gap::FixedSpace : Gap::Space;
  add(InlineKind::Text, "-", {.gap = gap, .lining = mdoc::Lining::SameLine});
}

void Describer::command(const Node& node) {
  if (node.is(NodeKind::Block)) line_gap(mdoc::gap_before_declaration(node));
  if (!node.is(NodeKind::Head)) return read_children(node);
  span({mdoc::Role::Name, phrases_.place(Clings::Right), node}, [&] { read_children(node); });
}

void Describer::paragraph(const Node& /*node*/) { blocks_.separate(Separator::BlankLine); }

void Describer::line_break(const Node& /*request*/) { blocks_.separate(Separator::LineBreak); }

// The first child is the number of lines.
void Describer::aligned_lines(const Node& request) {
  if (coverage_ == Coverage::AsMandoc) return;
  for (const Node& line : request.children()) {
    if (line.flags.starts_line) blocks_.separate(Separator::LineBreak);
    if (&line != request.first_child) phrases_.read(line, *this);
  }
  blocks_.separate(Separator::LineBreak);
}

void Describer::font_name(const Node& head) {
  if (coverage_ == Coverage::AsMandoc) read_children(head);
}

void Describer::display(const Node& body) {
  if (mdoc::is_end_marker(body)) return end_display();
  const bool is_code = body.is(Macro::Dl) || (body.is(Macro::Bd) && mdoc::is_unfilled(body));
  read_display(is_code ? BlockKind::Code : BlockKind::Quote, body);
}

// Within code a quote is more code, and within a quote or a cell code is one more quote.
void Describer::read_display(BlockKind wanted, const Node& body) {
  const Nesting outer = nesting();
  const bool is_code = wanted == BlockKind::Quote
                           ? outer.code != 0
                           : outer.quotes == 0 && (outer.code != 0 || !style_.is_in_cell);
  const Nesting own = is_code ? kInCode : kInQuote;
  Style inner = style_;
  inner.nesting = inner.nesting + own;
  inner.is_in_code = inner.is_in_code || is_code;
  open(is_code ? BlockKind::Code : BlockKind::Quote);
  read_in(inner, [&] {
    read_children(body);
    if (!mdoc::ends_at_marker(body)) end_display();
  });
  error_ = error_ + own;
}

// Where blocks cross, this comes before the end of the display's Body. What it takes from the sums
// is given back there, so that a display that ends as it began leaves no error.
void Describer::end_display() {
  error_ = error_ - nesting().of_display();
  blocks_.close();
}

// mandoc crashes on an equation, so there is nothing to be compatible with.
void Describer::equation(const Node& node) {
  const eqn::Equation& equation = *node.equation;
  if (equation.empty()) return;
  if (equation.stands_alone && node.previous != nullptr) blocks_.separate(Separator::LineBreak);
  supply(arena_.copy(options_.equation_text(equation)),
         clinging(!node.flags.starts_line, mdoc::next_shares_line(node)));
  if (equation.stands_alone) blocks_.separate(Separator::LineBreak);
}

}  // namespace eqd::markdown
