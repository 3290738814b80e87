#pragma once

#include <cstddef>
#include <vector>

#include "eqn/tree.h"

namespace eqd::eqn {

// Piles and matrices, which the source gives by columns, by rows.
class Grid {
 public:
  // An item of a pile, and which column that pile is.
  struct Cell {
    const Box* content;
    size_t column;
  };

  // `table` is a Pile or a Matrix.
  explicit Grid(const Box& table);

  // Takes in the piles of as many rows that follow a pile, with only space between: that is how
  // the User's Guide writes cases. Returns the last item of the list that is now in the grid.
  const Box& add_piles_after(const Box& pile);

  // A row lacks the cells of columns that are too short.
  const std::vector<std::vector<Cell>>& rows() const { return rows_; }
  const std::vector<Alignment>& columns() const { return columns_; }
  // The most that any column asks for between its rows, in hundredths of an em.
  int extra_space() const { return extra_space_; }

 private:
  void add_column(const Box& column);

  std::vector<std::vector<Cell>> rows_;
  std::vector<Alignment> columns_;
  int extra_space_ = 0;
};

// What add_piles_after() returns.
const Box& last_pile_beside(const Box& pile);

inline bool is_table(const Box& box) { return box.is(Kind::Pile) || box.is(Kind::Matrix); }

}  // namespace eqd::eqn
