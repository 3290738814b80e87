#pragma once

#include <cstddef>
#include <cstdint>

#include "api/include/eqdoc.hpp"
#include "programs/eqman/index/database.h"
#include "programs/manuals/tree.h"

namespace eqd::eqman {

// How much of each page the index has. Names are ready many times sooner, and most searches need
// no more.
enum class Depth : uint8_t { Names, Contents };

// What is to be indexed, and how its pages are read.
struct Indexing {
  Depth depth = Depth::Names;
  const eqdoc::Options& options;
};

// Whether the index has the tree with the number `id` as it is now.
bool is_fresh(Database& database, int64_t id, const manuals::Tree& tree, Indexing indexing);

// Makes the tree's rows agree with its files, within the caller's transaction. Returns how many
// pages it had to read.
size_t refresh_tree(Database& database, int64_t id, const manuals::Tree& tree, Indexing indexing);

}  // namespace eqd::eqman
