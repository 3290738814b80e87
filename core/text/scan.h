#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <string_view>

#include "core/text/chunk.h"

// Sixteen bytes at a time: how every stage finds its next special byte.
namespace eqd {

// Buffers and arenas have this many spare bytes at their ends.
inline constexpr size_t kPaddingBytes = 4 * kChunkBytes;

// What a scan may read past the end of its text. Any text can be scanned exactly; it is a little
// quicker to say that the text lies in a Buffer or an Arena, and the sanitizers check that claim.
enum class Padding : uint8_t { None, Present };

inline Chunk load_last(const char* bytes, size_t count, Padding padding) {
  return padding == Padding::Present ? Chunk::load(bytes) : Chunk::load_first(bytes, count);
}

// Four chunks. Most lines fit in one, and so leave no loop whose end could be mispredicted.
class Stretch {
 public:
  static constexpr size_t kBytes = 4 * kChunkBytes;
  using Mask = uint64_t;

  static Stretch load(const char* bytes) { return Stretch(bytes); }
  // Only the first `count` bytes need exist; mask the others out of any result.
  static Stretch load_first(const char* bytes, size_t count, Padding padding = Padding::None) {
    if (padding == Padding::Present) return load(bytes);
    char copy[kBytes] = {};
    std::memcpy(copy, bytes, count < kBytes ? count : kBytes);
    return load(copy);
  }
  void store(char* bytes) const {
    for (size_t i = 0; i < 4; ++i) chunks_[i].store(bytes + i * kChunkBytes);
  }

  template <typename Match>
  Mask where(Match match) const {
    Mask mask = 0;
    for (size_t i = 0; i < 4; ++i) mask |= Mask{match(chunks_[i])} << i * kChunkBytes;
    return mask;
  }

  // `count` is below kBytes, and a mask is not 0.
  static constexpr Mask first_bytes(size_t count) { return (Mask{1} << count) - 1; }
  static constexpr size_t first_match(Mask mask) {
    return static_cast<size_t>(std::countr_zero(mask));
  }
  static constexpr size_t last_match(Mask mask) {
    return static_cast<size_t>(std::bit_width(mask)) - 1;
  }

 private:
  explicit Stretch(const char* bytes)
      : chunks_{Chunk::load(bytes), Chunk::load(bytes + kChunkBytes),
                Chunk::load(bytes + 2 * kChunkBytes), Chunk::load(bytes + 3 * kChunkBytes)} {}

  Chunk chunks_[4];
};

// The first byte in [at, end) for which `match(chunk)` sets a bit, or `end`.
template <typename Match>
inline const char* find_byte(const char* at, const char* end, Match match,
                             Padding padding = Padding::None) {
  for (; end - at >= static_cast<ptrdiff_t>(kChunkBytes); at += kChunkBytes) {
    if (const ByteMask found = match(Chunk::load(at))) return at + first_match(found);
  }
  if (at == end) return end;
  const auto rest = static_cast<size_t>(end - at);
  return at + first_match(match(load_last(at, rest, padding)) | ByteMask{1} << rest);
}

// Like find_byte, and copies the bytes before the match to `out`, which it advances.
// `out` needs room for the whole text and one chunk more.
template <typename Match>
inline const char* copy_until(const char* at, const char* end, char*& out, Match match,
                              Padding padding = Padding::None) {
  ByteMask found = 0;
  for (; end - at >= static_cast<ptrdiff_t>(kChunkBytes); at += kChunkBytes, out += kChunkBytes) {
    const Chunk chunk = Chunk::load(at);
    chunk.store(out);
    found = match(chunk);
    if (found != 0) break;
  }
  if (found == 0) {
    if (at == end) return end;
    const auto rest = static_cast<size_t>(end - at);
    const Chunk chunk = load_last(at, rest, padding);
    chunk.store(out);
    found = match(chunk) | ByteMask{1} << rest;
  }
  out += first_match(found);
  return at + first_match(found);
}

// The index of the first of these bytes at or after `from`, or the size of the text.
template <char... Wanted>
inline size_t find_any(std::string_view text, size_t from = 0, Padding padding = Padding::None) {
  const char* found = find_byte(
      text.data() + from, text.data() + text.size(),
      [](Chunk chunk) { return chunk.any_of<Wanted...>(); }, padding);
  return static_cast<size_t>(found - text.data());
}

template <char... Wanted>
inline bool has_any(std::string_view text, Padding padding = Padding::None) {
  return find_any<Wanted...>(text, 0, padding) < text.size();
}

}  // namespace eqd
