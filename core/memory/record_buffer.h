#pragma once

#include <cstddef>
#include <new>
#include <span>
#include <type_traits>

#include "core/memory/buffer.h"

namespace eqd {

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
