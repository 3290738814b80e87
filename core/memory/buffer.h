#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <string_view>

#include "core/settings/limits.h"
#include "core/text/scan.h"

namespace eqd {

class Arena;

// A growing run of bytes: a file as read, a line being built, a writer's output.
class Buffer {
 public:
  // Bytes past any room(), so that whole vectors may be loaded and stored.
  static constexpr size_t kSlack = kPaddingBytes;

  Buffer() = default;
  // For a stage's scratch: it counts toward the limit of the arena, which must outlast it.
  explicit Buffer(Arena& account) : account_(&account) {}
  Buffer(const Buffer&) = delete;
  Buffer& operator=(const Buffer&) = delete;
  Buffer(Buffer&& other) noexcept { swap(other); }
  Buffer& operator=(Buffer&& other) noexcept {
    swap(other);
    return *this;
  }
  ~Buffer();

  // Growing past `bytes` in all throws LimitExceeded(limit).
  void set_limit(size_t bytes, Limit limit);
  void swap(Buffer& other) noexcept;

  // Returns where `size` more bytes may be written; commit() keeps them.
  char* room(size_t size) {
    if (!has_room(size)) [[unlikely]] {
      grow(size);
    }
    return end_;
  }
  // Whether room(size) would allocate nothing. A buffer with no memory yet always allocates.
  bool has_room(size_t size) const { return size < static_cast<size_t>(limit_end_ - end_); }
  void commit(char* new_end) { end_ = new_end; }

  void append(char byte) {
    if (end_ == limit_end_) [[unlikely]] {
      grow(1);
    }
    *end_++ = byte;
  }
  void append(std::string_view text) {
    if (!text.empty()) commit(copy_with_slack(text, room(text.size())));
  }
  void append(size_t count, char byte) { commit(fill_with_slack(count, byte, room(count))); }
  void append_utf8(char32_t code_point);
  void append_decimal(int64_t number);

  void truncate(size_t size) { end_ = data_ + size; }
  void clear() { end_ = data_; }

  char* data() { return data_; }
  const char* data() const { return data_; }
  size_t size() const { return static_cast<size_t>(end_ - data_); }
  bool empty() const { return end_ == data_; }
  size_t size_left() const { return max_size_ - size(); }
  char back() const { return end_[-1]; }
  std::string_view view() const { return {data_, size()}; }

 private:
  void grow(size_t more);

  char* data_ = nullptr;
  char* end_ = nullptr;
  char* limit_end_ = nullptr;  // the end of the capacity, or of the limit if that is nearer
  size_t capacity_ = 0;
  size_t max_size_ = SIZE_MAX / 4;
  Limit limit_ = Limit::OutputBytes;
  Arena* account_ = nullptr;
};

}  // namespace eqd
