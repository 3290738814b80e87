#include "out_term/man/writer.h"

#include "out_term/man/man_writer.h"
#include "out_term/math/writer.h"
#include "out_term/requests.h"
#include "out_term/table/writer.h"
#include "out_term/title_lines.h"
#include "tbl_stub/table.h"

namespace eqd::term {
namespace {

constexpr size_t kIndent = 7;
constexpr size_t kMdocIndent = 5;
constexpr size_t kCellIndent = 4;

enum class Fonts : uint8_t { Reset, Kept };

struct MacroWriter {
  Macro macro = Macro::None;
  void (ManWriter::*write)(const Node&) = nullptr;
  Fonts fonts = Fonts::Reset;
};

using enum Macro;
constexpr MacroWriter kMacros[] = {
    {SH, &ManWriter::section},
    {SS, &ManWriter::section},
    {PP, &ManWriter::paragraph},
    {HP, &ManWriter::hanging_paragraph},
    {IP, &ManWriter::indented_paragraph},
    {TP, &ManWriter::tagged_paragraph},
    {TQ, &ManWriter::tagged_paragraph},
    {RS, &ManWriter::relative_indent},
    {SY, &ManWriter::synopsis},
    {EX, &ManWriter::example},
    {EE, &ManWriter::example},
    {DT, &ManWriter::default_tabs},
    {in, &ManWriter::indent, Fonts::Kept},
    {PD, &ManWriter::paragraph_distance, Fonts::Kept},
    {AT, nullptr, Fonts::Kept},
    {UC, nullptr, Fonts::Kept},
    {B, &ManWriter::bold},
    {SB, &ManWriter::bold},
    {I, &ManWriter::italic},
    {R, &ManWriter::plain},
    {SM, &ManWriter::plain, Fonts::Kept},
    {BI, &ManWriter::alternating},
    {BR, &ManWriter::alternating},
    {IB, &ManWriter::alternating},
    {IR, &ManWriter::alternating},
    {RB, &ManWriter::alternating},
    {RI, &ManWriter::alternating},
    {OP, &ManWriter::option},
    {MR, &ManWriter::reference},
    {UR, &ManWriter::link},
    {MT, &ManWriter::link},
};
constexpr MacroTable<MacroWriter> kWriters(kMacros);

class ManCellWriter final : public CellWriter {
 public:
  void write_cell(Terminal& terminal, const Node& cell) override {
    ManWriter(terminal, kCellIndent, terminal.margins.left).write_from(cell.first_child);
  }
};

const Node* find_section(const Document& document, std::string_view title) {
  for (const Node& node : document.root.children()) {
    const Node* first = node.is(SH) ? node.head()->first_child : nullptr;
    if (first != nullptr && first->text == title) return &node;
  }
  return nullptr;
}

}  // namespace

void write_man(Terminal& terminal, const Document& document) {
  const TerminalOptions& options = terminal.context().options.terminal;
  const size_t indent = options.indent != 0  ? options.indent
                        : options.mdoc_style ? kMdocIndent
                                             : kIndent;
  ManWriter writer(terminal, indent, indent);
  ManCellWriter cells;
  terminal.page().cells = &cells;

  if (options.synopsis_only) {
    if (const Node* synopsis = find_section(document, "SYNOPSIS"))
      writer.write_from(synopsis->body()->first_child);
    terminal.break_line();
  } else {
    const Metadata& meta = document.meta;
    const std::string_view title =
        terminal.context().arena.join({meta.title, "(", meta.section, ")"});
    write_header_line(terminal, title, meta.volume);
    terminal.blank_line();
    writer.write_from(document.root.first_child);
    terminal.set_font(Font::Roman);
    if (document.has_body) terminal.blank_line();
    write_footer_line(terminal, meta.os, meta.date, options.mdoc_style ? meta.os : title);
  }
  terminal.page().cells = nullptr;
}

void ManWriter::write_from(const Node* first) {
  for (const Node* node = first; node != nullptr; node = node->next) write(*node);
}

void ManWriter::write(const Node& node) {
  switch (node.kind) {
    case NodeKind::Text: return write_text(node);
    case NodeKind::Comment: return;
    case NodeKind::Equation: return write_equation(terminal_, node);
    case NodeKind::TableRow:
      if (node.row->previous == nullptr) terminal_.blank_line();
      return write_table_row(terminal_, node);
    default: return is_request(node.macro) ? write_request(terminal_, node) : write_macro(node);
  }
}

void ManWriter::write_text(const Node& text) {
  if (text.text.empty())
    return terminal_.line_continues() ? terminal_.break_line() : terminal_.blank_line();
  if (text.text[0] == ' ' && text.flags.starts_line && !terminal_.line_continues()) {
    terminal_.break_line();
  } else if (text.flags.closing_delimiter) {
    terminal_.join();
  }
  terminal_.word(text);
  end_node(text);
}

void ManWriter::write_macro(const Node& node) {
  const MacroWriter& writer = kWriters[node.macro];
  if (writer.fonts == Fonts::Reset) terminal_.set_font(Font::Roman);
  if (writer.write != nullptr) (this->*writer.write)(node);
  if (writer.fonts == Fonts::Reset) terminal_.set_font(Font::Roman);
  end_node(node);
}

void ManWriter::begin_part(const Node& part) {
  terminal_.tag(part);
  terminal_.set_font(Font::Roman);
}

void ManWriter::end_part(const Node& part) {
  terminal_.set_font(Font::Roman);
  end_node(part);
}

void ManWriter::end_node(const Node& node) {
  const bool ends_line = node.next == nullptr || node.next->flags.starts_line;
  if (node.flags.no_fill && ends_line && !terminal_.line_continues()) {
    terminal_.wraps = false;
    terminal_.join();
    node.is_text() ? terminal_.flush() : terminal_.break_line();
    terminal_.wraps = true;
    // All but the first line of a hanging paragraph are indented.
    if (node.parent->is(HP) && terminal_.margins.right < terminal_.page_width) {
      terminal_.margins = {terminal_.margins.right, terminal_.page_width};
    }
  }
  if (node.flags.ends_sentence) terminal_.end_sentence();
}

}  // namespace eqd::term
