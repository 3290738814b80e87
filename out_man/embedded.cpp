// Tables and equations, which go back into the languages that they came from.
#include <algorithm>
#include <string>

#include "core/text/ascii.h"
#include "eqn/tree.h"
#include "out_man/describer.h"
#include "out_man/table_format.h"

namespace eqd::man_writer {
namespace {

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
  if (coverage_ == Coverage::AsMandoc) return apology(is_table ? "tbl(7)" : "eqn(7)");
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
  if (!node.flags.starts_line) supply("\\c", Clings::Left);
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
    case tbl::Content::SingleRule: return page_.append_word("_");
    case tbl::Content::DoubleRule: return page_.append_word("=");
    case tbl::Content::ShortSingleRule: return page_.append_word("\\_");
    case tbl::Content::ShortDoubleRule: return page_.append_word("\\=");
    case tbl::Content::Text: break;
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
    read_in({.face = style_.face, .is_in_cell = true}, [&] { read_children(*cell.tree); });
  }
  page_.add_fresh_space({});
  add_complete_line("T}");
}

}  // namespace eqd::man_writer
