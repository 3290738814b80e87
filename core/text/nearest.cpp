#include "core/text/nearest.h"

#include <algorithm>
#include <numeric>
#include <vector>

#include "core/text/ascii.h"

namespace eqd {

size_t edit_distance(std::string_view a, std::string_view b) {
  const auto same = [&](size_t i, size_t j) { return to_lower(a[i]) == to_lower(b[j]); };
  std::vector<size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), size_t{0});
  std::vector<size_t> above = row;
  std::vector<size_t> two_above = row;
  for (size_t i = 0; i < a.size(); ++i) {
    two_above.swap(above);
    above.swap(row);
    row[0] = i + 1;
    for (size_t j = 0; j < b.size(); ++j) {
      row[j + 1] = std::min({row[j] + 1, above[j + 1] + 1, above[j] + (same(i, j) ? 0 : 1)});
      if (i > 0 && j > 0 && same(i, j - 1) && same(i - 1, j)) {
        row[j + 1] = std::min(row[j + 1], two_above[j - 1] + 1);
      }
    }
  }
  return row.back();
}

std::string_view nearest(std::string_view word, std::span<const std::string_view> candidates) {
  // An abbreviation is as good a guess as a single slip, and loses a tie with one.
  const auto cost = [&](std::string_view candidate) {
    const size_t slips = 2 * edit_distance(word, candidate);
    return word.size() > 1 && candidate.starts_with(word) ? std::min<size_t>(slips, 3) : slips;
  };
  return *std::ranges::min_element(candidates, {}, cost);
}

}  // namespace eqd
