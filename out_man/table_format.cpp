#include "out_man/table_format.h"

#include <string>
#include <vector>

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

}  // namespace

void add_table_format(const tbl::Table& table, Page& page) {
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

}  // namespace eqd::man_writer
