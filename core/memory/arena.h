#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <new>
#include <span>
#include <string_view>
#include <type_traits>
#include <utility>

namespace eqd {

// Holds everything that lives as long as one document. Nothing in it is ever destroyed.
class Arena {
 public:
  Arena() = default;
  Arena(const Arena&) = delete;
  Arena& operator=(const Arena&) = delete;
  ~Arena();

  // Forgets every object and keeps the first blocks for the next document.
  void reset();
  // Past this many bytes, allocation throws LimitExceeded.
  void set_limit(size_t bytes) { limit_ = bytes; }
  size_t used() const { return used_; }
  size_t unused() const { return limit_ > used_ ? limit_ - used_ : 0; }
  // Counts memory that lies elsewhere toward the limit, until it is refunded.
  void charge(size_t bytes);
  void refund(size_t bytes) { used_ -= bytes; }

  char* allocate(size_t size) {
    size = (size + kAlignment - 1) & ~(kAlignment - 1);
    if (size > static_cast<size_t>(end_ - next_)) [[unlikely]] {
      return allocate_in_next_block(size);
    }
    return std::exchange(next_, next_ + size);
  }

  template <typename T, typename... Args>
  T& make(Args&&... args) {
    static_assert(std::is_trivially_destructible_v<T> && alignof(T) <= kAlignment);
    return *new (allocate(sizeof(T))) T{std::forward<Args>(args)...};
  }

  template <typename T>
  std::span<T> make_array(size_t count) {
    static_assert(std::is_trivially_destructible_v<T> && alignof(T) <= kAlignment);
    T* items = reinterpret_cast<T*>(allocate(sizeof(T[1]) * count));
    for (size_t i = 0; i < count; ++i) new (static_cast<void*>(items + i)) T{};
    return {items, count};
  }

  std::string_view copy(std::string_view text);
  std::string_view join(std::initializer_list<std::string_view> parts);

 private:
  struct Block {
    Block* next;
    size_t size;
  };
  static constexpr size_t kAlignment = 8;

  char* allocate_in_next_block(size_t size);
  static void free_from(Block* block);

  char* next_ = nullptr;
  char* end_ = nullptr;
  Block* first_ = nullptr;
  Block* current_ = nullptr;
  size_t used_ = 0;
  size_t limit_ = SIZE_MAX;
};

// A growing array inside an arena. Spans taken from it stay valid while it grows.
template <typename T>
class ArenaVector {
 public:
  T& push_back(Arena& arena, const T& item) {
    reserve(arena, size_ + 1);
    return items_[size_++] = item;
  }
  void append(Arena& arena, std::span<const T> items) {
    reserve(arena, size_ + items.size());
    for (const T& item : items) items_[size_++] = item;
  }
  void pop_back() { --size_; }

  size_t size() const { return size_; }
  bool empty() const { return size_ == 0; }
  T& operator[](size_t index) { return items_[index]; }
  const T& operator[](size_t index) const { return items_[index]; }
  T& back() { return items_[size_ - 1]; }
  const T& back() const { return items_[size_ - 1]; }
  const T& front() const { return items_[0]; }
  const T* data() const { return items_; }
  T* begin() { return items_; }
  T* end() { return items_ + size_; }
  const T* begin() const { return items_; }
  const T* end() const { return items_ + size_; }

  // Where it has to grow, it at least doubles, and takes room for no fewer than `least`.
  void reserve(Arena& arena, size_t wanted, size_t least = 4) {
    if (wanted <= capacity_) return;
    const size_t capacity = std::max({wanted, 2 * capacity_, least});
    T* grown = arena.make_array<T>(capacity).data();
    for (size_t i = 0; i < size_; ++i) grown[i] = items_[i];
    items_ = grown;
    capacity_ = capacity;
  }

 private:
  T* items_ = nullptr;
  size_t size_ = 0;
  size_t capacity_ = 0;
};

// Text that grows in linear time. Views taken from it stay valid while it grows.
class ArenaText {
 public:
  ArenaText() = default;
  // Starts as a view of text that outlives it; the first append copies.
  explicit ArenaText(std::string_view text) : text_(text) {}

  void append(Arena& arena, std::string_view more);
  std::string_view view() const { return text_; }
  bool empty() const { return text_.empty(); }

 private:
  std::string_view text_;
  char* spare_ = nullptr;
  size_t spare_size_ = 0;
};

// A long document otherwise spends as much time in page faults as in formatting. Where the
// system takes no such advice, these do nothing.

// Asks for huge pages behind a large allocation. Does nothing for a small one.
void prefer_huge_pages(void* start, size_t size);

// Maps all pages of an allocation that is about to be filled, in half the time of their faults.
void map_pages_now(void* start, size_t size);

}  // namespace eqd
