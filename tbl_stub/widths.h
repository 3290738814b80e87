#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <span>
#include <utility>
#include <vector>

namespace eqd::tbl {

// Who gets the room that a cell needs beyond what the columns under it have.
enum class Sharing : uint8_t {
  // All its columns alike. Cells that span fewer columns go first.
  Even,
  // The narrowest columns, which rise as water would.
  Level,
  // The same, but where cells overlap, a column's rise counts only for the leftmost. This is
  // mandoc 1.14.6's way, and leaves more room than they need.
  LevelInTurn,
};

// Finds the widths of a table's columns. Each cell is a constraint on a range of them, in whatever
// unit the caller measures: characters, basic units or points.
class WidthSolver {
 public:
  struct Column {
    double width = 0;
    double gap = 0;       // to the next
    double whole = 0;     // how far its numbers reach to the left of their points
    double fraction = 0;  // and to the right

    // From its left edge. The numbers stand in the middle as one block.
    double point() const { return whole + (width - whole - fraction) / 2; }
  };

  // Each column starts as `least`. A share is a multiple of `grain`, unless that is 0.
  WidthSolver(size_t columns, Column least, double grain)
      : columns_(columns, least), grain_(grain) {}

  void require(size_t first, size_t count, double width);
  void require_number(size_t column, double whole, double fraction);
  void set_gap(size_t column, double gap) { columns_[column].gap = gap; }

  // The narrowest columns that meet all the constraints.
  std::vector<Column> solve(Sharing sharing) &&;

 private:
  // The columns under a cell, and how much wider they have to become.
  struct Lack {
    std::span<Column> columns;
    double width;
  };

  double part_of(double width, size_t parts) const;
  void share_evenly(Lack lack) const;
  void raise_lowest(std::span<Lack> lacks, Sharing sharing);

  std::vector<Column> columns_;
  // The widest cell on each range, by the number of its columns and the first of them.
  std::map<std::pair<size_t, size_t>, double> spans_;
  double grain_;
};

// With the gaps between them.
double total_width(std::span<const WidthSolver::Column> columns);

}  // namespace eqd::tbl
