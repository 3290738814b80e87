#pragma once

#include <span>
#include <string_view>

namespace eqd {

// Insertions, deletions, substitutions and swaps of neighbours, ignoring case.
size_t edit_distance(std::string_view a, std::string_view b);

// The candidate that `word` most likely misspells. There must be at least one.
std::string_view nearest(std::string_view word, std::span<const std::string_view> candidates);

}  // namespace eqd
