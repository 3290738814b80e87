#pragma once

#include <cstddef>
#include <memory>
#include <type_traits>

#include "core/memory/arena.h"
#include "core/memory/record_buffer.h"
#include "model/slice.h"

// For the code that builds a page.
namespace eqd::model {

template <typename T>
Slice<T> keep(Arena& arena, const T* items, size_t count) {
  static_assert(std::is_trivially_copyable_v<T>);
  if (count == 0) return {};
  T* copies = reinterpret_cast<T*>(arena.allocate(sizeof(T[1]) * count));
  std::uninitialized_copy_n(items, count, copies);
  return {copies, count};
}

template <typename T>
Slice<T> keep_one(Arena& arena, const T& item) {
  return keep(arena, &item, 1);
}

// Moves the records from `start` on into the arena. So one buffer serves every level of nesting.
template <typename T>
Slice<T> take(Arena& arena, RecordBuffer<T>& records, size_t start = 0) {
  const Slice<T> kept = keep(arena, records.begin() + start, records.size() - start);
  records.truncate(start);
  return kept;
}

// A part of a page that is not finished yet. Anchors are given last, when all of it is known.
template <typename T>
T& unfinished(const T& part) {
  return const_cast<T&>(part);  // NOLINT(cppcoreguidelines-pro-type-const-cast)
}

}  // namespace eqd::model
