#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace eqd::eqman {

// Up to three of `names` that `word` may be a slip for, likeliest first.
std::vector<std::string> near_names(std::string_view word, std::span<const std::string_view> names);

}  // namespace eqd::eqman
