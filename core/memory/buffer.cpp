#include "core/memory/buffer.h"

#include <algorithm>
#include <charconv>
#include <cstdlib>
#include <new>
#include <utility>

#include "core/memory/arena.h"
#include "core/text/unicode.h"

namespace eqd {

Buffer::~Buffer() {
  if (account_ != nullptr) account_->refund(capacity_);
  std::free(data_);
}

void Buffer::set_limit(size_t bytes, Limit limit) {
  max_size_ = std::clamp(bytes, size(), SIZE_MAX / 4);
  limit_ = limit;
  limit_end_ = data_ + std::min(capacity_, max_size_);
}

void Buffer::swap(Buffer& other) noexcept {
  std::swap(data_, other.data_);
  std::swap(end_, other.end_);
  std::swap(limit_end_, other.limit_end_);
  std::swap(capacity_, other.capacity_);
  std::swap(max_size_, other.max_size_);
  std::swap(limit_, other.limit_);
  std::swap(account_, other.account_);
}

void Buffer::grow(size_t more) {
  const size_t used = size();
  if (more > max_size_ - used) throw LimitExceeded(limit_);
  if (data_ != nullptr && used + more <= capacity_) return;
  constexpr size_t kFirstCapacity = 960;
  const size_t capacity =
      std::min(std::max({used + more, 2 * capacity_, kFirstCapacity}), max_size_);
  if (account_ != nullptr) account_->charge(capacity - capacity_);
  // realloc moves large buffers by remapping pages, without a copy.
  void* grown = std::realloc(data_, capacity + kSlack);
  if (grown == nullptr) throw std::bad_alloc();
  prefer_huge_pages(grown, capacity + kSlack);
  data_ = static_cast<char*>(grown);
  end_ = data_ + used;
  capacity_ = capacity;
  limit_end_ = data_ + capacity;
}

void Buffer::append_utf8(char32_t code_point) { commit(encode_utf8(code_point, room(4))); }

void Buffer::append_decimal(int64_t number) {
  constexpr size_t kMaxDigits = 20;
  char* start = room(kMaxDigits);
  commit(std::to_chars(start, start + kMaxDigits, number).ptr);
}

}  // namespace eqd
