#pragma once

#include <optional>
#include <string>

namespace eqd::eqman {

// Raise it when the tables change, or what goes into them. It is part of the file's name, so that
// two releases do not undo each other's work.
inline constexpr int kIndexVersion = 2;

// Where the index is or would be; nothing if the user has no home.
std::optional<std::string> cache_file();

// The same, with its folder made; nothing if that cannot be, or belongs to another user.
std::optional<std::string> prepare_cache_file();

}  // namespace eqd::eqman
