#pragma once

#include <cstddef>
#include <cstdint>

#include "eqman/index/database.h"
#include "manuals/tree.h"

namespace eqd::eqman {

// How much of each page the index has. Names are ready many times sooner, and most searches need
// no more.
enum class Depth : uint8_t { Names, Contents };

// Makes the rows of the tree with the number `id` agree with its files, within the caller's
// transaction. Returns how many pages it had to read.
size_t refresh_tree(Database& database, int64_t id, const manuals::Tree& tree, Depth depth);

}  // namespace eqd::eqman
