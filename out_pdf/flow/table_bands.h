#pragma once

#include <span>
#include <vector>

#include "out_pdf/flow/table_columns.h"

namespace eqd::print {

// From the top of the table.
struct TableRow {
  double top = 0;
  double baseline = 0;
};

// Draws the rules of a table, and cuts it across into strips: one for a row, or one for each line
// of a row that is too tall to keep whole.
class TableBands {
 public:
  TableBands(Studio& studio, const model::Table& table, const TableColumns& columns, double em);

  // That of the row after the last is the table's lower edge.
  model::Rule rule_above(size_t row) const;

  void add_line(const Frame& frame, double x, double top) { lines_.push_back({&frame, x, top}); }
  // `rows` has one more entry for the table's end.
  void cut(std::span<const TableRow> rows, double x, Galley& galley);

 private:
  struct Line {
    const Frame* frame;
    double x;
    double top;
    size_t band = 0;
  };
  struct Band {
    size_t row;
    double top;
    double baseline;
    double bottom;
  };
  // A cell that goes on below the row where it starts.
  struct Span {
    const model::Cell* cell;
    size_t end_row;
  };

  void choose_bands(std::span<const TableRow> rows);
  void enter_row(size_t row);
  void draw_rules(const Band& band, std::span<const TableRow> rows);
  void draw_across(model::Rule rule, double left, double right, double y);
  void draw_down(model::Rule rule, double x, double top, double bottom);
  const Frame& finish_band();
  const Continuation& continuation(std::span<const Strip> head);

  Studio& studio_;
  const model::Table& table_;
  const TableColumns& columns_;
  double em_;
  RecordBuffer<Line> lines_;
  RecordBuffer<Band> bands_;
  std::vector<Span> spans_;  // those that come down into the current row, by column
  FrameBuilder out_;
};

}  // namespace eqd::print
