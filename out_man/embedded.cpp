// Tables and equations, which go back into the languages that they came from.
#include <algorithm>
#include <string>
#include <vector>

#include "core/text/ascii.h"
#include "eqn/tree.h"
#include "out_man/walker.h"
#include "tbl_stub/table.h"

namespace eqd::man_writer {
namespace {

using tbl::Stroke;

void write_apology(Source& source, std::string_view language) {
  source.due.paragraph = source.due.blank_line = source.due.new_line = true;
  source.word("The");
  source.control_line(".B \\-T man");
  source.word("output mode does not support");
  source.word(language);
  source.word("input.");
  source.due.paragraph = source.due.blank_line = source.due.new_line = true;
}

void write_line(Source& source, std::string_view text) {
  source.due.new_line = true;
  source.word(text);
  source.due.new_line = true;
}

void write_equation(Source& source, const Node& node) {
  if (!node.flags.starts_line) source.attach("\\c");
  write_line(source, ".EQ");
  for (std::string_view rest = node.equation->source; !rest.empty();) {
    const std::string_view line = rest.substr(0, rest.find('\n'));
    write_line(source, line);
    rest = tail(rest, line.size() + 1);
  }
  write_line(source, ".EN");
}

std::string options_of(const tbl::Table& table) {
  std::string options;
  if (table.centered) options += "center ";
  if (table.all_box) options += "allbox ";
  if (table.frame == Stroke::Double) options += "doublebox ";
  if (table.frame == Stroke::Single && !table.all_box) options += "box ";
  if (table.decimal_point != '.')
    options += std::string("decimalpoint(") + table.decimal_point + ") ";
  if (!options.empty()) options.back() = ';';
  return options;
}

char letter_of(tbl::Key key) {
  switch (key) {
    case tbl::Key::Center: return 'c';
    case tbl::Key::Right: return 'r';
    case tbl::Key::Numeric: return 'n';
    case tbl::Key::Alphabetic: return 'a';
    case tbl::Key::SpanLeft: return 's';
    case tbl::Key::SpanUp: return '^';
    case tbl::Key::SingleRule: return '_';
    case tbl::Key::DoubleRule: return '=';
    default: return 'l';
  }
}

void append_key(const tbl::CellFormat& cell, std::string& line) {
  line += letter_of(cell.key);
  if (is_bold(cell.font)) line += 'b';
  if (is_italic(cell.font)) line += 'i';
  if (cell.at_top) line += 't';
  if (cell.at_bottom) line += 'd';
  if (cell.equal_width) line += 'e';
  if (cell.expands) line += 'x';
  if (cell.unmeasured) line += 'z';
  if (cell.minimum_width != 0) line += "w(" + std::to_string(cell.minimum_width) + "n)";
  if (cell.spacing) line += std::to_string(*cell.spacing);
  line.append(static_cast<size_t>(cell.bar_after), '|');
}

std::string layout_of(const tbl::RowFormat& format) {
  std::string line(static_cast<size_t>(format.bar_before), '|');
  for (const tbl::CellFormat& cell : format.cells) {
    if (&cell != format.cells.data()) line += ' ';
    append_key(cell, line);
  }
  return format.cells.empty() ? "l" : line;
}

// A line for each row, up to the last one that differs from the row before it.
void write_layout(Source& source, const tbl::Table& table) {
  std::vector<const tbl::RowFormat*> formats;
  for (const tbl::Row* row = table.first_row; row != nullptr; row = row->next) {
    if (!row->is_rule()) formats.push_back(row->format);
  }
  while (formats.size() > 1 && formats.back() == formats[formats.size() - 2]) formats.pop_back();
  for (const tbl::RowFormat* format : formats) write_line(source, layout_of(*format));
  if (formats.empty()) write_line(source, "l");
  source.put(".");
}

// Text that tbl would read as a rule, a request or a block is given a mark of no width.
void write_cell_text(Source& source, std::string_view text) {
  if (text == "_" || text == "=" || text == "T{" || is_one_of(peek(text, 0), ".'") ||
      text.starts_with("T}")) {
    source.prefix("\\&");
  }
  std::string line(text);
  std::ranges::replace(line, '\t', ' ');
  source.attach(line);
}

void write_block(Walker& walker, const tbl::Cell& cell) {
  Source& source = walker.source;
  source.attach("T{");
  source.due.new_line = true;
  if (cell.tree == nullptr) {
    write_cell_text(source, cell.text);
  } else {
    Walker inside(walker.context, source);
    inside.in_cell = true;
    inside.write_children(*cell.tree);
  }
  source.due = {.new_line = true};
  source.word("T}");
}

void write_cell(Walker& walker, const tbl::Cell& cell) {
  Source& source = walker.source;
  switch (cell.content) {
    case tbl::Content::SingleRule: return source.attach("_");
    case tbl::Content::DoubleRule: return source.attach("=");
    case tbl::Content::ShortSingleRule: return source.attach("\\_");
    case tbl::Content::ShortDoubleRule: return source.attach("\\=");
    case tbl::Content::Text: break;
  }
  if (cell.is_spanned) return source.attach("\\^");
  if (cell.is_block || cell.tree != nullptr) return write_block(walker, cell);
  if (cell.is_repeated) source.attach("\\R");
  write_cell_text(source, cell.text);
}

void write_row(Walker& walker, const tbl::Row& row) {
  Source& source = walker.source;
  if (row.is_rule()) return write_line(source, row.rule == Stroke::Single ? "_" : "=");
  source.due.new_line = true;
  source.word("");
  for (const tbl::Cell& cell : row.cells) {
    if (&cell != row.cells.data()) source.put("\t");
    write_cell(walker, cell);
  }
}

void write_table(Walker& walker, const tbl::Table& table) {
  Source& source = walker.source;
  write_line(source, ".TS");
  if (const std::string options = options_of(table); !options.empty()) write_line(source, options);
  write_layout(source, table);
  for (const tbl::Row* row = table.first_row; row != nullptr; row = row->next) {
    write_row(walker, *row);
  }
  write_line(source, ".TE");
}

}  // namespace

void write_embedded(Walker& walker, const Node& node) {
  const bool is_table = node.is(NodeKind::TableRow);
  if (!walker.keeps_content()) {
    write_apology(walker.source, is_table ? "tbl(7)" : "eqn(7)");
  } else if (!is_table) {
    write_equation(walker.source, node);
  } else if (node.row->previous == nullptr) {
    write_table(walker, *node.row->table);
  }
}

}  // namespace eqd::man_writer
