#include "tbl_stub/widths.h"

#include <algorithm>
#include <cmath>

namespace eqd::tbl {
namespace {

// Real tables have a few levels. Past this many, levelling gives way to linear time.
constexpr size_t kMostLevels = 200;

}  // namespace

double total_width(std::span<const WidthSolver::Column> columns) {
  double total = -columns.back().gap;
  for (const WidthSolver::Column& column : columns) total += column.width + column.gap;
  return total;
}

void WidthSolver::require(size_t first, size_t count, double width) {
  double& widest = count == 1 ? columns_[first].width : spans_[{count, first}];
  widest = std::max(widest, width);
}

void WidthSolver::require_number(size_t column, double whole, double fraction) {
  Column& numbers = columns_[column];
  numbers.whole = std::max(numbers.whole, whole);
  numbers.fraction = std::max(numbers.fraction, fraction);
  require(column, 1, numbers.whole + numbers.fraction);
}

std::vector<WidthSolver::Column> WidthSolver::solve(Sharing sharing) && {
  std::vector<Lack> lacks;
  for (const auto& [range, width] : spans_) {
    const std::span<Column> under = std::span(columns_).subspan(range.second, range.first);
    const Lack lack{under, width - total_width(under)};
    if (lack.width > 0) sharing == Sharing::Even ? share_evenly(lack) : lacks.push_back(lack);
  }
  std::ranges::stable_sort(lacks, {}, [](const Lack& lack) { return lack.columns.data(); });
  for (size_t level = 0; level < kMostLevels && !lacks.empty(); ++level) {
    raise_lowest(lacks, sharing);
    std::erase_if(lacks, [](const Lack& lack) { return lack.width <= 0; });
  }
  for (const Lack& lack : lacks) share_evenly(lack);
  return std::move(columns_);
}

// Rounded up, so a remainder goes to the columns on the left.
double WidthSolver::part_of(double width, size_t parts) const {
  const double part = width / static_cast<double>(parts);
  return grain_ > 0 ? std::ceil(part / grain_) * grain_ : part;
}

void WidthSolver::share_evenly(Lack lack) const {
  size_t parts = lack.columns.size();
  for (Column& column : lack.columns) {
    const double part = part_of(lack.width, parts--);
    column.width += part;
    lack.width -= part;
  }
}

// The lowest columns under any of the cells rise to the next level, or until one cell has room.
void WidthSolver::raise_lowest(std::span<Lack> lacks, Sharing sharing) {
  double lowest = HUGE_VAL;
  for (const Lack& lack : lacks) {
    lowest = std::min(lowest, std::ranges::min(lack.columns, {}, &Column::width).width);
  }
  double rise = HUGE_VAL;
  std::vector<std::pair<Lack*, Column*>> rising;
  for (Lack& lack : lacks) {
    const size_t others = rising.size();
    for (Column& column : lack.columns) {
      if (column.width > lowest) {
        rise = std::min(rise, column.width - lowest);
      } else {
        rising.emplace_back(&lack, &column);
      }
    }
    if (rising.size() > others) rise = std::min(rise, part_of(lack.width, rising.size() - others));
  }
  for (const auto& [lack, column] : rising) {
    if (sharing == Sharing::LevelInTurn && column->width > lowest) continue;
    const double gain = std::min(rise, lack->width);
    lack->width -= gain;
    column->width = std::max(column->width, lowest + gain);
  }
}

}  // namespace eqd::tbl
