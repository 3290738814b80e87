#include "out_term/table/spans.h"

#include <algorithm>
#include <cstdint>
#include <map>
#include <utility>

namespace eqd::term::table {
namespace {

// Real tables take a few rounds. Past this many, levelling gives way to linear time.
constexpr size_t kMostRounds = 200;

std::span<Column> covered(std::span<Column> columns, const SpanDemand& demand) {
  return columns.subspan(demand.first, demand.last - demand.first + 1);
}

// Keeps the widest demand on each range of columns, in order of first appearance.
void merge_equal_ranges(std::vector<SpanDemand>& demands) {
  std::map<std::pair<size_t, size_t>, size_t> places;
  std::vector<SpanDemand> merged;
  for (const SpanDemand& demand : demands) {
    const auto [place, is_new] = places.try_emplace({demand.first, demand.last}, merged.size());
    if (is_new) merged.push_back(demand);
    merged[place->second].width = std::max(merged[place->second].width, demand.width);
  }
  demands = std::move(merged);
}

size_t shortfall(std::span<Column> columns, const SpanDemand& demand) {
  size_t room = 0;
  for (const Column& column : covered(columns, demand)) room += column.width + column.spacing;
  room -= columns[demand.last].spacing;
  return demand.width - std::min(demand.width, room);
}

// Raises the narrowest columns under any demand as water would, a level each round.
class Leveller {
 public:
  Leveller(std::span<Column> columns, std::vector<SpanDemand>& shortfalls)
      : columns_(columns), shortfalls_(shortfalls), is_lowest_(columns.size()) {}

  void run_round() {
    const size_t to_next_level = find_lowest();
    const size_t step = std::min(to_next_level, step_that_meets_a_demand());
    for (SpanDemand& demand : shortfalls_) raise(demand, step);
  }

 private:
  // Returns the distance to the next level.
  size_t find_lowest() {
    size_t lowest = SIZE_MAX;
    size_t next = SIZE_MAX;
    for_each_covered([&](size_t i) { lowest = std::min(lowest, columns_[i].width); });
    for_each_covered([&](size_t i) {
      is_lowest_[i] = columns_[i].width == lowest;
      if (!is_lowest_[i]) next = std::min(next, columns_[i].width);
    });
    return next - lowest;
  }

  size_t step_that_meets_a_demand() const {
    size_t step = SIZE_MAX;
    for (const SpanDemand& demand : shortfalls_) {
      size_t count = 0;
      for (size_t i = demand.first; i <= demand.last; ++i) count += is_lowest_[i] ? 1 : 0;
      if (count > 0) step = std::min(step, (demand.width + count - 1) / count);
    }
    return step;
  }

  void raise(SpanDemand& demand, size_t step) {
    for (size_t i = demand.first; i <= demand.last; ++i) {
      const size_t gain = is_lowest_[i] ? std::min(step, demand.width) : 0;
      columns_[i].width += gain;
      demand.width -= gain;
    }
  }

  template <typename Visit>
  void for_each_covered(Visit visit) const {
    for (const SpanDemand& demand : shortfalls_) {
      for (size_t i = demand.first; i <= demand.last; ++i) visit(i);
    }
  }

  std::span<Column> columns_;
  std::vector<SpanDemand>& shortfalls_;
  std::vector<bool> is_lowest_;
};

}  // namespace

void widen_for_spans(std::span<Column> columns, std::vector<SpanDemand> demands) {
  merge_equal_ranges(demands);
  for (SpanDemand& demand : demands) demand.width = shortfall(columns, demand);
  Leveller leveller(columns, demands);
  for (size_t round = 0; round < kMostRounds; ++round) {
    std::erase_if(demands, [](const SpanDemand& demand) { return demand.width == 0; });
    if (demands.empty()) return;
    leveller.run_round();
  }
  for (const SpanDemand& demand : demands) columns[demand.last].width += demand.width;
}

}  // namespace eqd::term::table
