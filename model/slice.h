#pragma once

#include <cstddef>

namespace eqd::model {

// Items that lie side by side in the arena. Unlike std::span, it may be a member of their type.
template <typename T>
class Slice {
 public:
  Slice() = default;
  Slice(const T* items, size_t size) : items_(items), size_(size) {}

  size_t size() const { return size_; }
  bool empty() const { return size_ == 0; }
  const T* begin() const { return items_; }
  const T* end() const { return items_ + size_; }
  const T& operator[](size_t index) const { return items_[index]; }
  const T& front() const { return items_[0]; }
  const T& back() const { return items_[size_ - 1]; }

  Slice first(size_t count) const { return {items_, count}; }
  Slice from(size_t index) const { return {items_ + index, size_ - index}; }

 private:
  const T* items_ = nullptr;
  size_t size_ = 0;
};

}  // namespace eqd::model
