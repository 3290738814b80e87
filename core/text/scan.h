#pragma once

#include <algorithm>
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

// Four chunks, for a scan of much text with few finds in each chunk.
struct FourChunks {
  static constexpr size_t kBytes = 4 * kChunkBytes;
  using Mask = uint64_t;

  template <typename Match>
  static Mask where(const char* bytes, Match match) {
    Mask mask = 0;
    for (size_t at = 0; at < kBytes; at += kChunkBytes)
      mask |= Mask{match(Chunk::load(bytes + at))} << at;
    return mask;
  }
  // The mask is not 0.
  static constexpr size_t first_match(Mask mask) {
    return static_cast<unsigned>(__builtin_ctzll(mask));
  }
};

// How many bytes of a text come before the first for which `visit(chunk, offset)` sets a bit. It
// loads no chunk that starts past that byte. Without padding, the last overlaps the one before it.
template <typename Visit>
[[gnu::always_inline]] inline size_t count_until(const char* text, size_t size, Padding padding,
                                                 Visit visit) {
  constexpr ByteMask kPastChunk = ByteMask{1} << kChunkBytes;
  if (size == 0) return 0;
  if (padding == Padding::Present) {
    for (size_t at = 0;; at += kChunkBytes) {
      const ByteMask found = visit(Chunk::load(text + at), at);
      if (found != 0) return std::min(size, at + first_match(found));
      if (at + kChunkBytes >= size) return size;
    }
  }
  if (size < kChunkBytes)
    return first_match(visit(Chunk::load_first(text, size), 0) | ByteMask{1} << size);
  const size_t last = size - kChunkBytes;
  for (size_t at = 0; at < last; at += kChunkBytes) {
    if (const ByteMask found = visit(Chunk::load(text + at), at)) return at + first_match(found);
  }
  return last + first_match(visit(Chunk::load(text + last), last) | kPastChunk);
}

// The first byte in [at, end) for which `match(chunk)` sets a bit, or `end`.
template <typename Match>
inline const char* find_byte(const char* at, const char* end, Match match,
                             Padding padding = Padding::None) {
  return at + count_until(at, static_cast<size_t>(end - at), padding,
                          [&](Chunk chunk, size_t) -> ByteMask { return match(chunk); });
}

// As find_byte(), and quicker for a long text that seldom has a match.
template <typename Match>
inline const char* find_rare_byte(const char* at, const char* end, Match match) {
  const auto in = [&](size_t chunk) { return match(Chunk::load(at + chunk * kChunkBytes)); };
  const char* last = at + static_cast<size_t>(end - at) / FourChunks::kBytes * FourChunks::kBytes;
  while (at != last && (in(0) | in(1) | in(2) | in(3)) == 0) at += FourChunks::kBytes;
  return find_byte(at, end, match);
}

// Like find_byte, and copies the bytes before the match to `out`, which it advances.
// `out` needs room for the whole text and one chunk more.
template <typename Match>
inline const char* copy_until(const char* at, const char* end, char*& out, Match match,
                              Padding padding = Padding::None) {
  char* const start = out;
  const size_t count = count_until(at, static_cast<size_t>(end - at), padding,
                                   [&](Chunk chunk, size_t offset) -> ByteMask {
                                     chunk.store(start + offset);
                                     return match(chunk);
                                   });
  out = start + count;
  return at + count;
}

// Copies a text to where a chunk more may be written, and returns the end of the copy. Most texts
// are short, and a call to memcpy costs more than such a copy.
inline char* copy_with_slack(std::string_view text, char* out) {
  if (__builtin_constant_p(text.size()) || text.size() >= kChunkBytes) {
    if (!text.empty()) std::memcpy(out, text.data(), text.size());
  } else if (!text.empty()) {
    Chunk::load_first(text.data(), text.size()).store(out);
  }
  return out + text.size();
}

// Writes `count` copies of a byte to where two chunks more may be written.
inline char* fill_with_slack(size_t count, char byte, char* out) {
  count <= 2 * kChunkBytes ? std::memset(out, byte, 2 * kChunkBytes)
                           : std::memset(out, byte, count);
  return out + count;
}

inline bool are_four_ascii(const char* bytes) {
  return (ChunkHalves::read<uint32_t>(bytes) & 0x80808080) == 0;
}

// The index of the first of these bytes at or after `from`, or the size of the text.
template <char... Wanted>
inline size_t find_any(std::string_view text, size_t from = 0, Padding padding = Padding::None) {
  const char* found = find_byte(
      text.data() + from, text.data() + text.size(),
      [](Chunk chunk) { return chunk.any_of<Wanted...>(); }, padding);
  return static_cast<size_t>(found - text.data());
}

// The index of the last such byte, or npos.
template <char Wanted>
inline size_t find_last(std::string_view text) {
  for (; text.size() >= kChunkBytes; text.remove_suffix(kChunkBytes)) {
    const size_t start = text.size() - kChunkBytes;
    if (const ByteMask found = Chunk::load(text.data() + start).any_of<Wanted>())
      return start + last_match(found);
  }
  if (text.empty()) return std::string_view::npos;
  const ByteMask found =
      Chunk::load_first(text.data(), text.size()).any_of<Wanted>() & first_bytes(text.size());
  return found == 0 ? std::string_view::npos : last_match(found);
}

template <char... Wanted>
inline bool has_any(std::string_view text, Padding padding = Padding::None) {
  return find_any<Wanted...>(text, 0, padding) < text.size();
}

}  // namespace eqd
