#include "core/memory/arena.h"

#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <charconv>
#include <cstdint>
#include <cstdlib>
#include <new>
#include <utility>

#include "core/memory/buffer.h"
#include "core/settings/diagnostics.h"
#include "core/text/scan.h"
#include "core/text/unicode.h"

namespace eqd {
namespace {

// From the start of its first page: realloc cannot remap a range that the advice has split.
[[maybe_unused]] void advise(void* start, size_t size, int advice) {
  const auto page = static_cast<uintptr_t>(sysconf(_SC_PAGESIZE));
  const size_t before = reinterpret_cast<uintptr_t>(start) % page;
  madvise(static_cast<char*>(start) - before, before + size, advice);
}

constexpr size_t kBlockBytes = size_t{256} << 10;
constexpr size_t kBytesKeptOnReset = size_t{4} << 20;
constexpr size_t kLargeBlockBytes = size_t{32} << 20;  // for the rare document that needs more

}  // namespace

void prefer_huge_pages([[maybe_unused]] void* start, [[maybe_unused]] size_t size) {
#ifdef MADV_HUGEPAGE
  constexpr size_t kLarge = size_t{6} << 20;
  if (size >= kLarge) advise(start, size, MADV_HUGEPAGE);
#endif
}

void map_pages_now([[maybe_unused]] void* start, [[maybe_unused]] size_t size) {
#ifdef MADV_POPULATE_WRITE
  advise(start, size, MADV_POPULATE_WRITE);
#endif
}

Arena::~Arena() { free_from(first_); }

void Arena::free_from(Block* block) {
  while (block != nullptr) ::operator delete(std::exchange(block, block->next));
}

void Arena::reset() {
  size_t kept = 0;
  Block** link = &first_;
  while (*link != nullptr && (kept += (*link)->size) <= kBytesKeptOnReset) link = &(*link)->next;
  free_from(std::exchange(*link, nullptr));
  current_ = nullptr;
  next_ = end_ = nullptr;
  used_ = 0;
}

void Arena::charge(size_t bytes) {
  if (bytes > unused()) throw LimitExceeded(Limit::MemoryBytes);
  used_ += bytes;
}

char* Arena::allocate_in_next_block(size_t size) {
  if (used_ > limit_ || size > limit_ - used_) throw LimitExceeded(Limit::MemoryBytes);
  // Near the limit, a block leaves most of the room to the buffers that share this account.
  const size_t large = std::min(kLargeBlockBytes, (limit_ - used_) / 4 / kBlockBytes * kBlockBytes);
  const size_t usual = used_ < kBytesKeptOnReset ? 0 : large;
  const size_t bytes = std::max({size, usual, kBlockBytes});
  Block*& link = current_ == nullptr ? first_ : current_->next;
  if (link == nullptr || link->size < bytes) {
    void* memory = ::operator new(sizeof(Block) + bytes + kPaddingBytes);
    prefer_huge_pages(memory, sizeof(Block) + bytes);
    // A document that has filled one block is likely to fill the next.
    if (current_ != nullptr && bytes == kBlockBytes) map_pages_now(memory, bytes);
    link = new (memory) Block{link, bytes};
  }
  current_ = link;
  // Counted by need, so that the limit does not depend on the pages that came before.
  used_ += bytes;
  char* start = reinterpret_cast<char*>(current_ + 1);
  next_ = start + size;
  end_ = start + bytes;
  return start;
}

std::string_view Arena::copy(std::string_view text) {
  if (text.empty()) return "";
  char* bytes = allocate(text.size());
  copy_with_slack(text, bytes);  // nothing follows it yet
  return {bytes, text.size()};
}

std::string_view Arena::join(std::initializer_list<std::string_view> parts) {
  size_t size = 0;
  for (const std::string_view part : parts) size += part.size();
  if (size == 0) return "";
  char* bytes = allocate(size);
  char* next = bytes;
  for (const std::string_view part : parts) next = copy_with_slack(part, next);
  return {bytes, size};
}

void ArenaText::append(Arena& arena, std::string_view more) {
  if (more.empty()) return;
  if (more.size() > spare_size_) {
    const size_t capacity = 2 * (text_.size() + more.size());
    char* grown = arena.allocate(capacity);
    spare_ = std::copy(text_.begin(), text_.end(), grown);
    spare_size_ = capacity - text_.size();
    text_ = {grown, text_.size()};
  }
  spare_ = std::copy(more.begin(), more.end(), spare_);
  spare_size_ -= more.size();
  text_ = {text_.data(), text_.size() + more.size()};
}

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
