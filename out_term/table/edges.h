#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "out_term/table/canvas.h"
#include "out_term/table/slots.h"
#include "out_term/table/tall_cells.h"
#include "tbl_stub/table.h"

namespace eqd::term::table {

// A line across the whole table.
struct Rule {
  const tbl::Row* above = nullptr;  // the rows whose bars meet it
  const tbl::Row* below = nullptr;
  Stroke stroke = Stroke::Single;
  const tbl::Row* row = nullptr;  // null for the frame, and for the rules of allbox
};

// The edges of the grid that touch one line of a table. The frame, bars and rules each add their
// own, and the strongest stroke stands. An edge is kept as its two halves, one at each end, because
// a bar stops in the middle of the line above its row.
class Edges {
 public:
  Edges(const TerminalProfile& profile, bool utf8) : profile_(profile), utf8_(utf8) {}

  void trace_row(const tbl::Row& row, std::span<const Slot> slots);
  // Here each column is a slot.
  void trace_rule(const tbl::Table& table, const Rule& rule, const TallCells& tall_cells);

  Junction left_side() const { return sides_[0].edges; }
  Junction right_side() const { return sides_[1].edges; }
  Junction after(size_t slot) const { return inner_[slot].edges; }

 private:
  // Border 0 is on the left of the first column, and border 1 on its right.
  struct Vertex {
    size_t border = 0;
    Junction edges{};
  };

  void add_sides(const tbl::Table& table, Stroke up, Stroke down);
  void add_bars_of_sides(const tbl::Row& row);
  void add_rules_of_sides(const tbl::Row& row);
  void add_inner_bars(const tbl::Row& row);
  void add_inner_rules(const tbl::Row& row, std::span<const Slot> slots);
  void add_crossing_bars(const tbl::Row* row, Stroke Junction::* half);

  const TerminalProfile& profile_;
  bool utf8_;
  Vertex sides_[2];
  std::vector<Vertex> inner_;  // after each slot
};

}  // namespace eqd::term::table
