#pragma once

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <string>
#include <string_view>
#include <vector>

#include "core/text/nearest.h"
#include "programs/eqdoc-tree/settings.h"

// The values of flags that take one of a few words.
namespace eqd::site {

// Throws, with the nearest valid word, if `word` is not one.
inline size_t index_of(std::string_view flag, std::string_view word,
                       const std::vector<std::string_view>& valid) {
  const auto found = std::ranges::find(valid, word);
  if (found != valid.end()) return static_cast<size_t>(found - valid.begin());
  throw Fatal(std::string("unknown ").append(flag).append(" ").append(word) + "; did you mean " +
              std::string(nearest(word, valid)) + "?");
}

// The same for rows that each have a name.
template <typename Rows>
auto row_of(std::string_view flag, std::string_view word, const Rows& rows) {
  std::vector<std::string_view> names;
  names.reserve(std::size(rows));
  for (const auto& row : rows) names.push_back(row.name);
  return rows[index_of(flag, word, names)];
}

}  // namespace eqd::site
