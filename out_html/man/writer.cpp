#include "out_html/man/writer.h"

#include "out_html/frame.h"
#include "out_html/man/macros.h"
#include "out_html/math/writer.h"
#include "out_html/requests.h"
#include "out_html/table/writer.h"

namespace eqd::html {
namespace man {
namespace {

struct MacroWriter {
  Macro macro = Macro::None;
  void (*write)(Html&, const Node&) = nullptr;
};

using enum Macro;
constexpr MacroWriter kMacros[] = {
    {SH, section},     {SS, section},     {PP, paragraph},   {HP, paragraph},
    {IP, list_item},   {TP, list_item},   {TQ, list_item},   {RS, relative_indent},
    {SY, synopsis},    {in, indent},      {B, font},         {I, font},
    {R, font},         {SB, font},        {SM, font},        {BI, alternating},
    {BR, alternating}, {IB, alternating}, {IR, alternating}, {RB, alternating},
    {RI, alternating}, {OP, option},      {MR, reference},   {UR, link},
    {MT, link},
};
constexpr MacroTable<MacroWriter> kWriters(kMacros);

void follow_fill_mode(Html& html, const Node& node) {
  if (!node.flags.no_fill) {
    html.set_fill(Fill::Filled);
  } else if (html.set_fill(Fill::Preformatted) == Fill::Preformatted && !node.is(fi) &&
             node.flags.starts_line) {
    html.end_line();
  }
}

bool is_blank_line(Html& html, const Node& text) {
  return (text.text.empty() || text.text == "\\&") && text.flags.starts_line &&
         html.lines().at_line_start();
}

void write_text(Html& html, const Node& text) {
  follow_fill_mode(html, text);
  // In a <pre>, mandoc drops a line that holds only \&, and adds two before one that is indented.
  const bool keeps_lines =
      html.fill() == Fill::Preformatted && html.context().repairs(Repair::HtmlLines);
  if (keeps_lines && is_blank_line(html, text)) return html.lines().force_new_line();
  if (text.text.empty()) return html.end_line();
  if (text.text[0] == ' ' && text.flags.starts_line && !html.line_continues()) {
    if (!keeps_lines) html.open(tag::kBr);
  } else if (text.flags.closing_delimiter) {
    html.join();
  }
  html.text(text.text);
}

void write_macro(Html& html, const Node& node) {
  if (node.is(YS)) return;
  const Html::Scope scope = begin_macro(html, node);
  if (is_request(node.macro)) {
    write_request(html, node);
  } else if (const auto write = kWriters[node.macro].write) {
    write(html, node);
  }
  if (!node.is(IP) && !node.is(TP) && !node.is(TQ)) return html.end_scope(scope);
  // The list is open from its first item to its last.
  html.leave_scope(scope);
  if (const std::optional<Element> list = html.innermost(tag::kDl, &tag::kUl)) {
    list_goes_on(node) ? html.close_inside(*list) : html.close(*list);
  }
}

class ManCellWriter final : public CellWriter {
 public:
  void write_cell(Html& html, const Node& cell) override { write_from(html, cell.first_child); }
};

}  // namespace

Html::Scope begin_macro(Html& html, const Node& node) {
  follow_fill_mode(html, node);
  html.reset_font();
  html.close_table();
  return html.begin_scope();
}

void write_node(Html& html, const Node& node) {
  switch (node.kind) {
    case NodeKind::Text: return write_text(html, node);
    case NodeKind::Comment: return;
    case NodeKind::Equation: return follow_fill_mode(html, node), write_equation(html, node);
    case NodeKind::TableRow: return follow_fill_mode(html, node), write_table_row(html, node);
    default: return write_macro(html, node);
  }
}

void write_from(Html& html, const Node* first) {
  for (const Node* node = first; node != nullptr; node = node->next) write_node(html, *node);
}

}  // namespace man

void write_man(Html& html, const Document& document) {
  man::ManCellWriter cells;
  html.cells = &cells;
  const Metadata& meta = document.meta;
  const std::string_view title = html.context().arena.join({meta.title, "(", meta.section, ")"});
  begin_document(html, document, title);
  const Element text = write_header(html, title, meta.volume);
  man::write_from(html, document.root.first_child);
  html.close(text);
  write_footer(html, meta.date, meta.os);
  html.cells = nullptr;
}

}  // namespace eqd::html
