#include "tbl_stub/table.h"

#include "out_tree/outline.h"
#include "out_tree/writer.h"

namespace eqd::tree {
namespace {

std::string_view stroke_name(tbl::Stroke stroke) { return name_of(stroke, "- single double"); }

void write_table(const tbl::Table& table, size_t depth, Buffer& out) {
  Line(out, depth, "table")
      .number("columns", static_cast<int64_t>(table.columns))
      .choice("frame", stroke_name(table.frame))
      .flag("allbox", table.all_box)
      .flag("center", table.centered)
      .end();
}

void add_format(const tbl::CellFormat& format, Line& line) {
  line.word(name_of(format.key,
                    "left center right numeric alphabetic span-left span-up rule double-rule"))
      .choice("font", font_name(format.font))
      .number("width", format.minimum_width)
      .flag("expands", format.expands)
      .flag("equal", format.equal_width)
      .choice("bar", stroke_name(format.bar_after));
}

void write_cell(const tbl::Cell& cell, size_t depth, Buffer& out) {
  Line line(out, depth, "cell");
  line.quoted(cell.tree == nullptr ? cell.text : "")
      .word(name_of(cell.content, "- rule double-rule short-rule short-double-rule"))
      .number("column", int64_t{cell.column} + 1);
  if (cell.format != nullptr) add_format(*cell.format, line);
  line.number("colspan", cell.more_columns == 0 ? 0 : int64_t{cell.more_columns} + 1)
      .number("rowspan", cell.more_rows == 0 ? 0 : int64_t{cell.more_rows} + 1)
      .flag("block", cell.is_block)
      .flag("spanned", cell.is_spanned)
      .end();
  if (cell.tree != nullptr) write_children(*cell.tree, depth + 1, out);
}

}  // namespace

void write_row(const Node& row, size_t depth, Buffer& out) {
  const tbl::Row& model = *row.row;
  if (model.previous == nullptr) write_table(*model.table, depth, out);
  Line(out, depth + 1, model.is_rule() ? "rule" : "row")
      .word(stroke_name(model.rule))
      .at(row.position)
      .end();
  for (const tbl::Cell& cell : model.cells) write_cell(cell, depth + 2, out);
}

}  // namespace eqd::tree
