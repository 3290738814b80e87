#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <string_view>

#if defined(__SSE2__)
#include <emmintrin.h>
#endif

// Sixteen bytes at a time: how every stage finds its next special byte.
namespace eqd {

inline constexpr size_t kChunkBytes = 16;

// Bit i tells whether byte i of a chunk matched.
using ByteMask = uint32_t;

constexpr ByteMask first_bytes(size_t count) { return (ByteMask{1} << count) - 1; }
constexpr size_t first_match(ByteMask mask) { return static_cast<size_t>(std::countr_zero(mask)); }
constexpr size_t last_match(ByteMask mask) { return static_cast<size_t>(std::bit_width(mask)) - 1; }

// The baseline x86-64 has no instruction for this, and the library call is slower.
constexpr size_t count_matches(ByteMask mask) {
  mask -= mask >> 1 & 0x5555;
  mask = (mask & 0x3333) + (mask >> 2 & 0x3333);
  mask = (mask + (mask >> 4)) & 0x0F0F;
  return (mask + (mask >> 8)) & 0x1F;
}

class PortableChunk {
 public:
  static PortableChunk load(const char* bytes) { return load_first(bytes, kChunkBytes); }
  // Whether load_unchecked() may read `count` bytes from here, whatever object ends among them.
  static bool is_readable(const char* /*bytes*/, size_t /*count*/) { return false; }
  static PortableChunk load_unchecked(const char* bytes) { return load(bytes); }
  // Only the first `count` bytes (1 to 15) exist; mask the others out of any result.
  static PortableChunk load_first(const char* bytes, size_t count) {
    PortableChunk chunk;
    std::memcpy(chunk.bytes_, bytes, count);
    return chunk;
  }
  void store(char* bytes) const { std::memcpy(bytes, bytes_, kChunkBytes); }

  template <char... Wanted>
  ByteMask any_of() const {
    return where([](char c) { return ((c == Wanted) || ...); });
  }
  // Bytes below `bound` as signed values, which takes in every non-ASCII byte.
  ByteMask below(signed char bound) const {
    return where([bound](char c) { return static_cast<signed char>(c) < bound; });
  }
  ByteMask non_ascii() const { return below(0); }

 private:
  template <typename Test>
  ByteMask where(Test test) const {
    ByteMask mask = 0;
    for (size_t i = 0; i < kChunkBytes; ++i) mask |= static_cast<ByteMask>(test(bytes_[i])) << i;
    return mask;
  }

  char bytes_[kChunkBytes] = {};
};

#if defined(__SSE2__)
class Sse2Chunk {
 public:
  static Sse2Chunk load(const char* bytes) {
    return Sse2Chunk(_mm_loadu_si128(reinterpret_cast<const __m128i*>(bytes)));
  }
  // A load that stays inside one memory page cannot fault.
  static bool is_readable([[maybe_unused]] const char* bytes, [[maybe_unused]] size_t count) {
#if defined(EQDOC_EXACT_LOADS)
    return false;
#else
    constexpr uintptr_t kPageBytes = 4096;
    return reinterpret_cast<uintptr_t>(bytes) % kPageBytes <= kPageBytes - count;
#endif
  }
  // In assembly, because C++ has no way to read past an object.
  static Sse2Chunk load_unchecked(const char* bytes) {
    __m128i value;
    asm("movdqu (%1), %0" : "=x"(value) : "r"(bytes) : "memory");
    return Sse2Chunk(value);
  }
  static Sse2Chunk load_first(const char* bytes, size_t count) {
    if (is_readable(bytes, kChunkBytes)) [[likely]] {
      return load_unchecked(bytes);
    }
    char copy[kChunkBytes] = {};
    std::memcpy(copy, bytes, count % kChunkBytes);
    return load(copy);
  }
  void store(char* bytes) const { _mm_storeu_si128(reinterpret_cast<__m128i*>(bytes), bytes_); }

  template <char... Wanted>
  ByteMask any_of() const {
    return mask((_mm_cmpeq_epi8(bytes_, _mm_set1_epi8(Wanted)) | ...));
  }
  ByteMask below(signed char bound) const {
    return mask(_mm_cmplt_epi8(bytes_, _mm_set1_epi8(bound)));
  }
  ByteMask non_ascii() const { return mask(bytes_); }

 private:
  explicit Sse2Chunk(__m128i bytes) : bytes_(bytes) {}
  static ByteMask mask(__m128i matches) {
    return static_cast<ByteMask>(_mm_movemask_epi8(matches));
  }

  __m128i bytes_;
};
using Chunk = Sse2Chunk;
#else
using Chunk = PortableChunk;
#endif

// Four chunks. Most lines fit in one, and so leave no loop whose end could be mispredicted.
class Stretch {
 public:
  static constexpr size_t kBytes = 4 * kChunkBytes;
  using Mask = uint64_t;

  static Stretch load(const char* bytes) { return Stretch(bytes, Chunk::load); }
  // Only the first `count` bytes need exist; mask the others out of any result.
  static Stretch load_first(const char* bytes, size_t count) {
    if (Chunk::is_readable(bytes, kBytes)) [[likely]] {
      return Stretch(bytes, Chunk::load_unchecked);
    }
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
  template <typename Load>
  Stretch(const char* bytes, Load load_chunk)
      : chunks_{load_chunk(bytes), load_chunk(bytes + kChunkBytes),
                load_chunk(bytes + 2 * kChunkBytes), load_chunk(bytes + 3 * kChunkBytes)} {}

  Chunk chunks_[4];
};

// The first byte in [at, end) for which `match(chunk)` sets a bit, or `end`.
template <typename Match>
inline const char* find_byte(const char* at, const char* end, Match match) {
  for (; end - at >= static_cast<ptrdiff_t>(kChunkBytes); at += kChunkBytes) {
    if (const ByteMask found = match(Chunk::load(at))) return at + first_match(found);
  }
  if (at == end) return end;
  const auto rest = static_cast<size_t>(end - at);
  return at + first_match(match(Chunk::load_first(at, rest)) | ByteMask{1} << rest);
}

// Like find_byte, and copies the bytes before the match to `out`, which it advances.
// `out` needs room for the whole text and one chunk more.
template <typename Match>
inline const char* copy_until(const char* at, const char* end, char*& out, Match match) {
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
    const Chunk chunk = Chunk::load_first(at, rest);
    chunk.store(out);
    found = match(chunk) | ByteMask{1} << rest;
  }
  out += first_match(found);
  return at + first_match(found);
}

// The index of the first of these bytes at or after `from`, or the size of the text.
template <char... Wanted>
inline size_t find_any(std::string_view text, size_t from = 0) {
  const char* found = find_byte(text.data() + from, text.data() + text.size(),
                                [](Chunk chunk) { return chunk.any_of<Wanted...>(); });
  return static_cast<size_t>(found - text.data());
}

}  // namespace eqd
