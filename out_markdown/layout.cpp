// What each layout macro and request becomes. Markdown has lists with marks; the others are
// paragraphs, quotes or code. tbl(7) becomes a pipe table, which most readers know.
#include <algorithm>
#include <cstdint>
#include <optional>
#include <span>
#include <string>

#include "core/text/text.h"
#include "core/tree/macro.h"
#include "eqn/tree.h"
#include "out_markdown/describer.h"
#include "tbl_stub/table.h"

namespace eqd::markdown {
namespace {

using mdoc::ListType;

// A longer mark would reach past the tab that indents the item's other lines.
constexpr size_t kHighestNumber = 99;

bool is_marked(ListType type) {
  return type == ListType::Bullet || type == ListType::Dash || type == ListType::Hyphen ||
         type == ListType::Enum;
}

// Each with the gap after it, which shrinks as columns grow many.
std::span<const uint32_t> widths_of(std::span<const std::string_view> columns, Arena& arena) {
  const size_t gap = columns.size() < 5 ? 4 : columns.size() == 5 ? 3 : 1;
  const std::span<uint32_t> widths = arena.make_array<uint32_t>(columns.size());
  std::ranges::transform(columns, widths.begin(), [gap](std::string_view column) {
    std::string sample;
    append_spelled_in_ascii(column, sample);
    return static_cast<uint32_t>(std::min<size_t>(sample.size() + gap, UINT32_MAX));
  });
  return widths;
}

bool has_text(const tbl::Cell& cell) {
  return cell.content == tbl::CellContent::Text && !cell.is_spanned;
}

std::string_view alignment_of(tbl::Key key) {
  if (key == tbl::Key::Center) return " :-: |";
  return key == tbl::Key::Right || key == tbl::Key::Numeric ? " --: |" : " --- |";
}

// The last row is likelier than the heading to show how the data are aligned.
std::string alignments_below(const tbl::Row& heading) {
  const tbl::Row* model = &heading;
  for (const tbl::Row* row = &heading; row != nullptr; row = row->next) {
    if (!row->cells.empty() && !row->is_aside) model = row;
  }
  std::string line = "|";
  for (size_t column = 0; column < heading.table->columns; ++column) {
    line += alignment_of(model->format->key_at(column));
  }
  return line;
}

}  // namespace

namespace {

// How a layout macro is described.
struct LayoutRow {
  Macro macro = Macro::None;
  void (Describer::*describe)(const Node&) = nullptr;
  std::optional<NodeKind> part = std::nullopt;  // if given, any other only gives its children
};

constexpr LayoutRow kMacros[] = {
    {Macro::Sh, &Describer::heading, NodeKind::Head},
    {Macro::Ss, &Describer::heading, NodeKind::Head},
    {Macro::Nd, &Describer::description, NodeKind::Head},
    {Macro::Nm, &Describer::command},
    {Macro::Pp, &Describer::paragraph},
    {Macro::Bd, &Describer::display, NodeKind::Body},
    {Macro::D1, &Describer::display, NodeKind::Body},
    {Macro::Dl, &Describer::display, NodeKind::Body},
    {Macro::Bf, &Describer::font_name, NodeKind::Head},
    {Macro::Bl, &Describer::list, NodeKind::Body},
    {Macro::It, &Describer::item, NodeKind::Block},
    {Macro::Tg, &Describer::nothing},
};

constexpr auto kMacroRows = complete_table<LayoutRow>(mdoc::is_layout_macro, kMacros);

}  // namespace

void Describer::read_document(const Document& document) {
  if (!document.is_lone_equation) title(document.meta);
  read_children(document.root);
  if (!document.is_lone_equation) footer(document.meta);
}

void Describer::title(const Metadata& meta) {
  const auto in_parentheses = [this](std::string_view text, Touching opening) {
    supply("(", opening);
    supply(text);
    supply(")", Touching::Left);
  };
  open(BlockKind::Title);
  supply(meta.title);
  if (meta.has_section) in_parentheses(meta.section, Touching::Both);
  supply("-");
  supply(meta.volume);
  if (meta.architecture) in_parentheses(*meta.architecture, Touching::Right);
  blocks_.close();
}

void Describer::footer(const Metadata& meta) {
  phrases_.place(Touching::Right);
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
  if (node.is(Macro::br)) return blocks_.separate(Separator::LineBreak);
  if (node.is(Macro::sp)) return paragraph(node);
  if (node.is(Macro::ce) || node.is(Macro::rj)) return aligned_lines(node);
  if (is_request(node.macro)) return;
  const LayoutRow& row = kMacroRows[node.macro];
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
  span({mdoc::Role::Name, phrases_.place(Touching::Right), node}, [&] { read_children(node); });
}

void Describer::paragraph(const Node& /*node*/) { blocks_.separate(Separator::BlankLine); }

// The first child is the number of lines.
void Describer::aligned_lines(const Node& request) {
  if (!repairs_content_) return;
  for (const Node& line : request.children()) {
    if (line.flags.starts_line) blocks_.separate(Separator::LineBreak);
    if (&line != request.first_child) phrases_.read(line, *this);
  }
  blocks_.separate(Separator::LineBreak);
}

void Describer::font_name(const Node& head) {
  if (!repairs_content_) read_children(head);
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
                           : outer.quotes == 0 && (outer.code != 0 || !around_.is_in_cell);
  const Nesting own = is_code ? kInCode : kInQuote;
  Surroundings inner = around_;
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
         touching_sides(!node.flags.starts_line, mdoc::next_shares_line(node)));
  if (equation.stands_alone) blocks_.separate(Separator::LineBreak);
}

void Describer::list(const Node& body) {
  const bool has_columns = mdoc::real_body(body).attributes->list == ListType::Column;
  if (mdoc::is_end_marker(body)) {
    return has_columns ? end_display() : blocks_.separate(Separator::BlankLine);
  }
  Surroundings inner = around_;
  if (has_columns) {
    inner.column_widths = widths_of(body.attributes->columns, arena_);
    return read_in(inner, [&] { read_display(BlockKind::Code, body); });
  }
  size_t count = 0;
  inner.item_count = &count;
  open(BlockKind::List);
  read_in(inner, [&] { read_children(body); });
  blocks_.close();
}

void Describer::item(const Node& block) {
  const mdoc::Attributes& list = mdoc::list_of(block);
  // Delimiters that stand before the Head go on with the text above the item.
  for (const Node* word = block.first_child; word != nullptr && word->is_text(); word = word->next)
    phrases_.read(*word, *this);
  if (is_marked(list.list)) return marked_item(block);
  const bool has_quoted_body = list.list == ListType::Tag || list.list == ListType::Hang;
  if (has_quoted_body || (!list.compact && list.list != ListType::Column)) {
    blocks_.separate(Separator::BlankLine);
  }
  blocks_.separate(Separator::LineBreak);
  if (list.list == ListType::Column) return row_of_columns(block);
  if (mdoc::has_item_heads(list.list)) phrases_.read(*block.head(), *this);
  const Node* body = block.body();
  if (body == nullptr) return;
  if (list.list == ListType::Ohang) blocks_.separate(Separator::LineBreak);
  if (has_quoted_body) return read_display(BlockKind::Quote, *body);
  phrases_.read(*body, *this);
}

void Describer::marked_item(const Node& block) {
  const mdoc::Attributes& list = mdoc::list_of(block);
  std::string_view mark = list.list == ListType::Bullet ? "*" : "-";
  if (list.list == ListType::Enum) {
    mark = arena_.join({std::to_string(std::min(++*around_.item_count, kHighestNumber)), "."});
  }
  open(list.compact ? BlockKind::TightItem : BlockKind::Item, mark);
  phrases_.place(Touching::Right);
  const Nesting own = nesting().of_item();
  Surroundings inner = around_;
  inner.nesting = inner.nesting + own;
  read_in(inner, [&] {
    if (const Node* body = block.body()) phrases_.read(*body, *this);
  });
  error_ = error_ + own - nesting().of_item();
  blocks_.close();
}

void Describer::row_of_columns(const Node& block) {
  const std::span<const uint32_t> widths = around_.column_widths;
  size_t index = 0;
  for (const Node* cell = block.body(); cell != nullptr; cell = cell->next, ++index) {
    phrases_.read(*cell, *this);
    if (cell->next == nullptr) return;
    const uint32_t width = index < widths.size() ? widths[index] : 0;
    blocks_.add({.kind = InlineKind::Padding, .columns = width});
    phrases_.place(Touching::Right);
  }
}

// A reader fills a short row with empty cells, but drops what the first row has no column for.
void Describer::table(const tbl::Row& first) {
  const auto add_absent_cells = [this](size_t from, size_t to) {
    for (; from < to; ++from) {
      open(BlockKind::Cell, "|");
      blocks_.close();
    }
  };
  open(BlockKind::Table);
  bool is_heading = true;
  for (const tbl::Row* row = &first; row != nullptr; row = row->next) {
    if (std::ranges::none_of(row->cells, has_text)) continue;
    open(BlockKind::Row, is_heading ? arena_.copy(alignments_below(*row)) : "");
    size_t column = 0;
    for (const tbl::Cell& each : row->cells) {
      add_absent_cells(column, each.column);
      cell(each);
      column = size_t{each.column} + 1;
    }
    if (std::exchange(is_heading, false)) add_absent_cells(column, row->table->columns);
    blocks_.close();
  }
  blocks_.close();
}

void Describer::cell(const tbl::Cell& cell) {
  open(BlockKind::Cell, " |");
  phrases_.place(Touching::Right);
  if (has_text(cell) && cell.tree != nullptr) {
    Surroundings inner = around_;
    inner.is_in_cell = true;
    read_in(inner, [&] { read_children(*cell.tree); });
  } else if (has_text(cell) && !cell.text.empty()) {
    const Font font = cell.format->font;
    supply(arena_.join({is_bold(font) ? "\\fB" : is_italic(font) ? "\\fI" : "", cell.text}));
  }
  blocks_.close();
}

}  // namespace eqd::markdown
