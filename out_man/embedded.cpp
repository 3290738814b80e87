// Tables and equations, which go back into the languages that they came from.
#include <algorithm>
#include <string>
#include <vector>

#include "core/text/ascii.h"
#include "eqn/tree.h"
#include "out_man/describer.h"
#include "out_man/setter/records.h"
#include "tbl_stub/table.h"

namespace eqd::man_writer {
namespace {

using tbl::Stroke;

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

// What stands between .TS and the data: any options, and then a layout line for each row, up to
// the last one that differs from the row before it.
void add_table_format(const tbl::Table& table, RecordList& page) {
  const auto add_line = [&page](std::string_view text) {
    page.add_line();
    page.append_word(text);
  };
  std::vector<const tbl::RowFormat*> formats;
  for (const tbl::Row* row = table.first_row; row != nullptr; row = row->next) {
    if (!row->is_rule()) formats.push_back(row->format);
  }
  while (formats.size() > 1 && formats.back() == formats[formats.size() - 2]) formats.pop_back();

  if (const std::string options = options_of(table); !options.empty()) add_line(options);
  if (formats.empty()) add_line("l.");
  for (size_t i = 0; i < formats.size(); ++i) {
    add_line(layout_of(*formats[i]) + (i + 1 == formats.size() ? "." : ""));
  }
}

// Text that tbl would read as a rule, a request or a block has `mark` put before it.
std::string as_table_data(std::string_view text, std::string_view mark) {
  const bool needs_mark = text == "_" || text == "=" || text == "T{" ||
                          is_one_of(peek(text, 0), ".'") || text.starts_with("T}");
  std::string data(needs_mark ? mark : "");
  std::ranges::replace(data.append(text), '\t', ' ');
  return data;
}

}  // namespace

void Describer::embedded(const Node& node) {
  const bool is_table = node.is(NodeKind::TableRow);
  if (!repairs_content_) return apology(is_table ? "tbl(7)" : "eqn(7)");
  if (!is_table) return equation(node);
  if (node.row->previous == nullptr) table(*node.row->table);
}

void Describer::apology(std::string_view language) {
  page_.add_space(kParagraph);
  add_complete_line("The");
  add_complete_line(".B \\-T man");
  add_complete_line(std::string("output mode does not support ").append(language) + " input.");
  page_.add_space(kParagraph);
}

void Describer::equation(const Node& node) {
  if (!node.flags.starts_line) supply("\\c", Touching::Left);
  add_complete_line(".EQ");
  for (std::string_view rest = node.equation->source; !rest.empty();) {
    const std::string_view line = rest.substr(0, rest.find('\n'));
    add_complete_line(line);
    rest = tail(rest, line.size() + 1);
  }
  add_complete_line(".EN");
}

void Describer::table(const tbl::Table& table) {
  add_complete_line(".TS");
  add_table_format(table, page_);
  for (const tbl::Row* row = table.first_row; row != nullptr; row = row->next) {
    page_.add_line();
    if (row->is_rule()) page_.append_word(row->rule == tbl::Stroke::Single ? "_" : "=");
    for (const tbl::Cell& each : row->cells) {
      if (&each != row->cells.data()) page_.append_word("\t");
      cell(each);
    }
  }
  add_complete_line(".TE");
}

void Describer::cell(const tbl::Cell& cell) {
  switch (cell.content) {
    case tbl::CellContent::SingleRule: return page_.append_word("_");
    case tbl::CellContent::DoubleRule: return page_.append_word("=");
    case tbl::CellContent::ShortSingleRule: return page_.append_word("\\_");
    case tbl::CellContent::ShortDoubleRule: return page_.append_word("\\=");
    case tbl::CellContent::Text: break;
  }
  if (cell.is_spanned) return page_.append_word("\\^");
  if (!cell.is_block && cell.tree == nullptr) {
    if (cell.is_repeated) page_.append_word("\\R");
    return page_.append_word(as_table_data(cell.text, " \\&"));
  }
  page_.append_word("T{");
  page_.complete_line();
  if (cell.tree == nullptr) {
    add_complete_line(as_table_data(cell.text, "\\&"));
  } else {
    read_in({.face = around_.face, .is_in_cell = true}, [&] { read_children(*cell.tree); });
  }
  page_.add_fresh_space({});
  add_complete_line("T}");
}

}  // namespace eqd::man_writer
