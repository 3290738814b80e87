// tbl(7) as a pipe table, the extension that most readers of Markdown share. mandoc crashes on a
// table, so there is nothing to be compatible with.
#include "tbl_stub/table.h"

#include <algorithm>
#include <string>

#include "out_markdown/describer.h"

namespace eqd::markdown {
namespace {

bool has_text(const tbl::Cell& cell) {
  return cell.content == tbl::Content::Text && !cell.is_spanned;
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
  phrases_.place(Clings::Right);
  if (has_text(cell) && cell.tree != nullptr) {
    Style inner = style_;
    inner.is_in_cell = true;
    read_in(inner, [&] { read_children(*cell.tree); });
  } else if (has_text(cell) && !cell.text.empty()) {
    const Font font = cell.format->font;
    supply(arena_.join({is_bold(font) ? "\\fB" : is_italic(font) ? "\\fI" : "", cell.text}));
  }
  blocks_.close();
}

}  // namespace eqd::markdown
