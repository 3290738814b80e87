#include "programs/eqman/read/near_names.h"

#include <algorithm>

#include "core/text/nearest.h"
#include "programs/support/words.h"

namespace eqd::eqman {
namespace {

constexpr size_t kMostNames = 3;
constexpr size_t kLongWord = 8;  // from here on, two slips are allowed
constexpr size_t kLongestWord = 100;

// Whether so many letters added, dropped, changed or swapped turn one into the other.
bool is_within(std::string_view a, std::string_view b, size_t slips) {
  if (std::max(a.size(), b.size()) - std::min(a.size(), b.size()) > slips) return false;
  while (!a.empty() && !b.empty() && to_lower(a[0]) == to_lower(b[0])) {
    a.remove_prefix(1);
    b.remove_prefix(1);
  }
  if (a.empty() || b.empty()) return true;
  if (slips-- == 0) return false;
  const bool is_swap = a.size() > 1 && b.size() > 1 && a[0] == b[1] && a[1] == b[0];
  return is_within(a.substr(1), b.substr(1), slips) || is_within(a.substr(1), b, slips) ||
         is_within(a, b.substr(1), slips) ||
         (is_swap && is_within(a.substr(2), b.substr(2), slips));
}

}  // namespace

std::vector<std::string> near_names(std::string_view word,
                                    std::span<const std::string_view> names) {
  std::vector<std::string_view> close;
  if (word.size() > kLongestWord) return {};
  for (size_t slips = 1; close.empty() && slips <= (word.size() < kLongWord ? 1U : 2U); ++slips) {
    for (const std::string_view name : names) {
      if (is_within(word, name, slips)) close.push_back(name);
    }
  }
  // Of two that are as near, the one that starts as the word does is the likelier.
  std::ranges::stable_partition(
      close, [&](std::string_view name) { return name.starts_with(word.substr(0, 1)); });
  std::vector<std::string> best;
  while (!close.empty() && best.size() < kMostNames) {
    best.emplace_back(nearest(word, close));
    std::erase(close, best.back());
  }
  return best;
}

}  // namespace eqd::eqman
