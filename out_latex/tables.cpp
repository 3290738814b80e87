// Piles, matrices and cases.

#include <algorithm>
#include <utility>

#include "out_latex/formula.h"

namespace eqd::latex {
namespace {

using eqn::Alignment;
using eqn::Box;

// amsmath's MaxMatrixCols.
constexpr size_t kMostMatrixColumns = 10;
// A tall column after very many short ones would otherwise take their product in bytes.
constexpr size_t kMostEmptyCells = 64;

// The environment that draws a pair of brackets itself.
struct Bracketed {
  std::string_view left;
  std::string_view right;
  std::string_view name;
};
constexpr Bracketed kMatrices[] = {{"(", ")", "pmatrix"},
                                   {"[", "]", "bmatrix"},
                                   {"{", "}", "Bmatrix"},
                                   {"|", "|", "vmatrix"},
                                   {"‖", "‖", "Vmatrix"}};

bool fits_matrix(const eqn::Grid& grid) {
  const auto is_centred = [](Alignment column) { return column == Alignment::Centre; };
  return grid.columns().size() <= kMostMatrixColumns &&
         std::ranges::all_of(grid.columns(), is_centred);
}

std::string_view characters_of(const Box* bracket) {
  return bracket == nullptr ? "" : bracket->characters;
}

std::string_view environment_for(const Box& fenced, const eqn::Grid& grid) {
  const std::string_view left = characters_of(fenced.left());
  const std::string_view right = characters_of(fenced.right());
  if (left == "{" && right.empty()) return grid.columns().size() <= 2 ? "cases" : "";
  for (const Bracketed& matrix : kMatrices) {
    if (matrix.left == left && matrix.right == right && fits_matrix(grid)) return matrix.name;
  }
  return "";
}

}  // namespace

// Returns false, and writes nothing, unless the brackets hold just a table that has a name.
bool Formula::fenced_table(const Box& box, Style style) {
  const Box* first = first_printing(box.body);
  if (const Box* only = only_item(box)) {
    first = &unwrapped(*only);
    if (first->is(eqn::Kind::Row)) first = first_printing(first->body);
  }
  if (first == nullptr || !is_table(*first)) return false;
  eqn::Grid grid(*first);
  if (first_printing(grid.add_piles_after(*first).next) != nullptr) return false;
  const std::string_view name = environment_for(box, grid);
  if (!name.empty()) environment(name, grid, style);
  return !name.empty();
}

void Formula::table(const eqn::Grid& grid, Style style) {
  if (style.tier == eqn::Tier::Script && grid.columns().size() == 1) {
    tex_ << "\\substack{";
    rows(grid, style);
    tex_ << "}";
  } else {
    environment(fits_matrix(grid) ? "matrix" : "array", grid, style);
  }
}

void Formula::environment(std::string_view name, const eqn::Grid& grid, Style style) {
  tex_ << "\\begin{" << name << "}";
  if (name == "array") {
    tex_ << "{";
    for (const Alignment column : grid.columns()) {
      tex_ << (column == Alignment::Left ? "l" : column == Alignment::Right ? "r" : "c");
    }
    tex_ << "}";
  }
  tex_.start_row();
  rows(grid, style);
  tex_.blank() << "\\end{" << name << "}";
}

void Formula::rows(const eqn::Grid& grid, Style style) {
  for (const auto& cells : grid.rows()) {
    if (&cells != grid.rows().data()) tex_.spaced("\\\\").start_row();
    size_t at = 0;
    for (const auto& [content, column] : cells) {
      const size_t steps = std::min(column - std::exchange(at, column), kMostEmptyCells);
      for (size_t step = 0; step < steps; ++step) tex_.spaced("&");
      write(*content, {style.tier});
    }
  }
}

}  // namespace eqd::latex
