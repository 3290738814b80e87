// tbl(7) as a pipe table, the extension that most readers of Markdown share.
#include "tbl_stub/table.h"

#include <algorithm>
#include <utility>

#include "out_markdown/walker.h"

namespace eqd::markdown {
namespace {

bool has_text(const tbl::Cell& cell) {
  return cell.content == tbl::Content::Text && !cell.is_spanned;
}

void write_cell(Walker& walker, const tbl::Cell& cell) {
  Markdown& markdown = walker.markdown;
  markdown.begin_cell();
  if (cell.tree != nullptr) {
    walker.write_children(*cell.tree);
  } else if (!cell.text.empty()) {
    const Font font = cell.format->font;
    const std::string_view change = is_bold(font) ? "\\fB" : is_italic(font) ? "\\fI" : "";
    markdown.word(walker.context.arena.join({change, cell.text}));
  }
  markdown.end_cell();
}

// A reader fills a short row with empty cells, but drops what the first row has no column for.
void write_row(Walker& walker, const tbl::Row& row, size_t least_columns) {
  Markdown& markdown = walker.markdown;
  markdown.markup("|");
  size_t column = 0;
  for (const tbl::Cell& cell : row.cells) {
    for (; column < cell.column; ++column) markdown.attach_markup(" |");
    markdown.attach_markup(" ");
    if (has_text(cell)) write_cell(walker, cell);
    markdown.attach_markup(" |");
    ++column;
  }
  for (; column < least_columns; ++column) markdown.attach_markup(" |");
  markdown.request(Break::SourceLine);
}

std::string_view alignment_of(tbl::Key key) {
  if (key == tbl::Key::Center) return " :-: |";
  return key == tbl::Key::Right || key == tbl::Key::Numeric ? " --: |" : " --- |";
}

// The last row is likelier than the heading to show how the data are aligned.
void write_alignments(Markdown& markdown, const tbl::Row& heading) {
  const tbl::Row* model = &heading;
  for (const tbl::Row* row = &heading; row != nullptr; row = row->next) {
    if (!row->cells.empty() && !row->is_aside) model = row;
  }
  markdown.markup("|");
  for (size_t column = 0; column < heading.table->columns; ++column) {
    markdown.attach_markup(alignment_of(model->format->key_at(column)));
  }
  markdown.request(Break::SourceLine);
}

}  // namespace

// mandoc crashes on a table, so there is nothing to be compatible with.
void write_table(Walker& walker, const Node& row) {
  if (row.row->previous != nullptr) return;
  walker.markdown.request(Break::Paragraph);
  bool is_heading = true;
  for (const tbl::Row* each = row.row; each != nullptr; each = each->next) {
    if (std::ranges::none_of(each->cells, has_text)) continue;
    write_row(walker, *each, is_heading ? each->table->columns : 0);
    if (std::exchange(is_heading, false)) write_alignments(walker.markdown, *each);
  }
  walker.markdown.request(Break::Paragraph);
}

}  // namespace eqd::markdown
