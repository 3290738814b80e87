#include "eqn/grid.h"

#include <algorithm>

#include "eqn/spacing.h"

namespace eqd::eqn {

namespace {

// Most tables have no more, and a long column beside many short ones must not ask for all.
constexpr size_t kUsualColumns = 4;

}  // namespace

Grid::Grid(const Box& table) {
  columns_.reserve(kUsualColumns);
  if (table.is(Kind::Pile)) {
    add_column(table);
    return;
  }
  for (const Box& column : table.items()) add_column(column);
}

const Box& last_pile_beside(const Box& pile) {
  const Box* last = &pile;
  while (last->is(Kind::Pile) && last->count > 1) {
    const Box* next = last->next;
    while (next != nullptr && next->is(Kind::Space)) next = next->next;
    if (next == nullptr || !next->is(Kind::Pile) || next->count != pile.count) break;
    last = next;
  }
  return *last;
}

const Box& Grid::add_piles_after(const Box& pile) {
  const Box& last = last_pile_beside(pile);
  for (const Box* item = &pile; item != &last;) {
    item = item->next;
    if (item->is(Kind::Pile)) add_column(*item);
  }
  return last;
}

void Grid::add_column(const Box& column) {
  extra_space_ = std::max(extra_space_, std::min(column.amount, kLongestMotion));
  if (rows_.empty()) rows_.reserve(column.count);
  size_t row = 0;
  const auto add_cell = [&](const Box& content) {
    if (row == rows_.size()) rows_.emplace_back().reserve(kUsualColumns);
    rows_[row++].push_back({&content, columns_.size()});
  };
  if (column.is(Kind::Pile)) {
    for (const Box& item : column.items()) add_cell(item);
  } else {
    add_cell(column);
  }
  columns_.push_back(column.alignment);
}

}  // namespace eqd::eqn
