#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <new>
#include <span>
#include <string_view>
#include <type_traits>

#include "core/settings/diagnostics.h"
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

// A growing array of plain records that is reused, and that counts toward the limit of an arena.
template <typename Record>
class RecordBuffer {
  static_assert(std::is_trivially_copyable_v<Record>);

 public:
  explicit RecordBuffer(Arena& account) : bytes_(account) {}

  Record& push_back(const Record& record) {
    char* place = bytes_.room(sizeof(Record));
    bytes_.commit(place + sizeof(Record));
    return *new (place) Record(record);
  }
  // The same for what `make` returns, which is built in its place.
  template <typename Make>
  Record& emplace_back(Make make) {
    char* place = bytes_.room(sizeof(Record));
    bytes_.commit(place + sizeof(Record));
    return *new (place) Record(make());
  }
  void truncate(size_t size) { bytes_.truncate(size * sizeof(Record)); }
  void clear() { bytes_.clear(); }

  size_t size() const { return bytes_.size() / sizeof(Record); }
  bool empty() const { return bytes_.empty(); }
  Record* begin() { return reinterpret_cast<Record*>(bytes_.data()); }
  Record* end() { return reinterpret_cast<Record*>(bytes_.data() + bytes_.size()); }
  const Record* begin() const { return reinterpret_cast<const Record*>(bytes_.data()); }
  const Record* end() const {
    return reinterpret_cast<const Record*>(bytes_.data() + bytes_.size());
  }
  Record& operator[](size_t index) { return begin()[index]; }
  const Record& operator[](size_t index) const { return begin()[index]; }
  Record& back() { return end()[-1]; }
  const Record& back() const { return end()[-1]; }

 private:
  Buffer bytes_;
};

}  // namespace eqd
