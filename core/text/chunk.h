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

// Sixteen bytes in a vector register. The compiler chooses nearly all instructions.
// No load reads a byte that it was not given.
namespace eqd {

inline constexpr size_t kChunkBytes = 16;

// Bit i tells whether byte i of a chunk matched.
using ByteMask = uint32_t;

constexpr ByteMask first_bytes(size_t count) { return (ByteMask{1} << count) - 1; }
// Neither takes a mask of 0.
constexpr size_t first_match(ByteMask mask) { return static_cast<unsigned>(__builtin_ctz(mask)); }
constexpr size_t last_match(ByteMask mask) {
  return static_cast<unsigned>(__builtin_clz(mask)) ^ 31U;
}

// The baseline x86-64 has no instruction for this, and the library call is slower.
constexpr size_t count_matches(ByteMask mask) {
  mask -= mask >> 1 & 0x5555;
  mask = (mask & 0x3333) + (mask >> 2 & 0x3333);
  mask = (mask + (mask >> 4)) & 0x0F0F;
  return (mask + (mask >> 8)) & 0x1F;
}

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

using Lanes [[gnu::vector_size(kChunkBytes)]] = signed char;

// Which bytes of a chunk passed a test. Several combine in their registers, which is cheaper than
// to combine their masks.
class Matches {
 public:
  explicit Matches(Lanes lanes) : lanes_(lanes) {}

  friend Matches operator|(Matches a, Matches b) { return Matches(a.lanes_ | b.lanes_); }
  friend Matches operator&(Matches a, Matches b) { return Matches(a.lanes_ & b.lanes_); }
  Matches operator~() const { return Matches(~lanes_); }

  // NOLINTNEXTLINE(google-explicit-constructor): a scan takes either
  operator ByteMask() const {
#if defined(__SSE2__)
    return static_cast<ByteMask>(_mm_movemask_epi8(reinterpret_cast<__m128i>(lanes_)));
#elif defined(EQDOC_NEON)
    // NEON cannot gather one bit a byte, so each byte keeps its own bit and the halves are summed.
    const uint8x16_t bits = reinterpret_cast<uint8x16_t>(lanes_) &
                            vreinterpretq_u8_u64(vdupq_n_u64(0x8040201008040201));
    return ByteMask{vaddv_u8(vget_low_u8(bits))} | ByteMask{vaddv_u8(vget_high_u8(bits))} << 8;
#else
    ByteMask mask = 0;
    for (size_t i = 0; i < kChunkBytes; ++i) mask |= static_cast<ByteMask>(lanes_[i] != 0) << i;
    return mask;
#endif
  }

 private:
  Lanes lanes_;
};

class Chunk {
 public:
  static Chunk load(const char* bytes) { return copy_of(bytes, kChunkBytes); }
  // Only the first `count` bytes (1 to 15) exist; mask the others out of any result.
  static Chunk load_first(const char* bytes, size_t count) {
    if constexpr (std::endian::native != std::endian::little) return copy_of(bytes, count);
    using Words [[gnu::vector_size(kChunkBytes)]] = uint64_t;
    const ChunkHalves halves(bytes, count);
    return Chunk(reinterpret_cast<Lanes>(Words{halves.low, halves.high}));
  }
  void store(char* bytes) const { std::memcpy(bytes, &lanes_, kChunkBytes); }

  template <char... Wanted>
  Matches any_of() const {
    return (Matches(Lanes(lanes_ == static_cast<signed char>(Wanted))) | ...);
  }
  // The same for two bytes that differ in one bit, with one comparison.
  template <char A, char B>
  Matches either() const {
    static_assert(std::has_single_bit(static_cast<uint8_t>(A ^ B)));
    return Chunk(lanes_ | static_cast<signed char>(A ^ B)).any_of<(A | B)>();
  }
  // Bytes below `bound` as signed values, which takes in every non-ASCII byte.
  Matches below(signed char bound) const {
#if defined(__SSE2__)
    // Only the signs go into a mask, and g++ spends two instructions on the comparison.
    const __m128i less = _mm_subs_epi8(reinterpret_cast<__m128i>(lanes_), _mm_set1_epi8(bound));
    return Matches(reinterpret_cast<Lanes>(less));
#else
    return Matches(Lanes(lanes_ < bound));
#endif
  }
  Matches non_ascii() const { return below(0); }
  // From First up to Last, which may be past 0xFF and on from 0. Adding moves First to the least
  // signed value, so one comparison does.
  template <uint8_t First, uint8_t Last>
  Matches between() const {
    using Unsigned [[gnu::vector_size(kChunkBytes)]] = uint8_t;
    const Unsigned moved = reinterpret_cast<Unsigned>(lanes_) + static_cast<uint8_t>(0x80 - First);
    return Chunk(reinterpret_cast<Lanes>(moved))
        .below(static_cast<uint8_t>(Last - First) + 1 - 0x80);
  }
  Matches controls() const { return between<0x00, 0x1F>(); }
  // All but the ASCII characters from the space to the tilde.
  Matches unprintable() const { return between<0x7F, 0x1F>(); }

 private:
  explicit Chunk(Lanes lanes) : lanes_(lanes) {}
  static Chunk copy_of(const char* bytes, size_t count) {
    Lanes lanes{};
    std::memcpy(&lanes, bytes, count);
    return Chunk(lanes);
  }

  Lanes lanes_;
};

}  // namespace eqd
