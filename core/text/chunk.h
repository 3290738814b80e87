#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>

#if defined(__SSE2__)
#include <emmintrin.h>
#elif defined(__aarch64__) && defined(__AARCH64EL__)
#include <arm_neon.h>
#define EQDOC_NEON
#endif

// Sixteen bytes in a vector register, on each kind of processor. All chunks have the interface
// of PortableChunk, and no load reads a byte that it was not given.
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

// The first 1 to 15 bytes of a chunk as two little-endian words. Loads that overlap cover any
// count: 6 bytes are the 4 at offset 0 and the 4 at offset 2.
struct ChunkHalves {
  uint64_t low;
  uint64_t high = 0;

  ChunkHalves(const char* bytes, size_t count) {
    if (count >= 8) {
      low = read<uint64_t>(bytes);
      high = read<uint64_t>(bytes + count - 8) >> (8 * (kChunkBytes - count) % 64);
    } else if (count >= 4) {
      low = read<uint32_t>(bytes) | read<uint32_t>(bytes + count - 4) << 8 * (count - 4);
    } else {
      low = read<uint8_t>(bytes) | read<uint8_t>(bytes + count / 2) << 8 |
            read<uint8_t>(bytes + count - 1) << 16;
    }
  }

  template <typename Word>
  static uint64_t read(const char* bytes) {
    Word word;
    std::memcpy(&word, bytes, sizeof word);
    return word;
  }
};

#if defined(__SSE2__)
class Sse2Chunk {
 public:
  static Sse2Chunk load(const char* bytes) {
    return Sse2Chunk(_mm_loadu_si128(reinterpret_cast<const __m128i*>(bytes)));
  }
  static Sse2Chunk load_first(const char* bytes, size_t count) {
    const ChunkHalves halves(bytes, count);
    return Sse2Chunk(
        _mm_set_epi64x(static_cast<int64_t>(halves.high), static_cast<int64_t>(halves.low)));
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
#elif defined(EQDOC_NEON)
class NeonChunk {
 public:
  static NeonChunk load(const char* bytes) {
    return NeonChunk(vld1q_s8(reinterpret_cast<const int8_t*>(bytes)));
  }
  static NeonChunk load_first(const char* bytes, size_t count) {
    const ChunkHalves halves(bytes, count);
    return NeonChunk(vcombine_s8(vcreate_s8(halves.low), vcreate_s8(halves.high)));
  }
  void store(char* bytes) const { vst1q_s8(reinterpret_cast<int8_t*>(bytes), bytes_); }

  template <char... Wanted>
  ByteMask any_of() const {
    return mask((vceqq_s8(bytes_, vdupq_n_s8(static_cast<int8_t>(Wanted))) | ...));
  }
  ByteMask below(signed char bound) const { return mask(vcltq_s8(bytes_, vdupq_n_s8(bound))); }
  ByteMask non_ascii() const { return mask(vcltzq_s8(bytes_)); }

 private:
  explicit NeonChunk(int8x16_t bytes) : bytes_(bytes) {}
  // NEON cannot gather one bit a byte, so each byte keeps its own bit and the halves are summed.
  static ByteMask mask(uint8x16_t matches) {
    const uint8x16_t bits = matches & vreinterpretq_u8_u64(vdupq_n_u64(0x8040201008040201));
    return ByteMask{vaddv_u8(vget_low_u8(bits))} | ByteMask{vaddv_u8(vget_high_u8(bits))} << 8;
  }

  int8x16_t bytes_;
};
using Chunk = NeonChunk;
#else
using Chunk = PortableChunk;
#endif

}  // namespace eqd
