#include "core/memory/arena.h"

#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <cstdint>

#include "core/settings/limits.h"
#include "core/text/scan.h"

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

}  // namespace eqd
