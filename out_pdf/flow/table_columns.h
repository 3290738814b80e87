#pragma once

#include <optional>
#include <vector>

#include "out_pdf/flow/flow.h"
#include "tbl_stub/widths.h"

namespace eqd::print {

// The columns of a table, in the table's own points: all of it is then drawn at `scale`.
struct TableColumns {
  std::vector<double> edges;  // one more than there are columns; a rule stands on an edge
  std::vector<tbl::WidthSolver::Column> numbers;  // how far they reach from their points
  double padding = 0;                             // between an edge and the text
  double margin = 0;                              // the same at the first edge and the last
  double scale = 1;

  double width() const { return edges.back(); }
  double left_of(const model::Cell& cell) const {
    return edges[cell.column] + (cell.column == 0 ? margin : padding);
  }
  double right_of(const model::Cell& cell) const {
    const size_t end = cell.column + cell.columns;
    return edges[end] - (end + 1 == edges.size() ? margin : padding);
  }
};

// If the table is too wide for the column, its blocks of text are narrowed first. Then it reaches
// into the indent, then it is drawn smaller, and then all its cells are broken into lines.
TableColumns fit_columns(const model::Table& table, const Column& column, Studio& studio,
                         LineSetter& lines);

// How wide a cell's number is before its decimal point. Nothing if the cell holds no number.
std::optional<double> width_before_point(const model::Cell& cell, const TextStyle& style,
                                         LineSetter& lines);

}  // namespace eqd::print
