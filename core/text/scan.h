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

// Four chunks, for a scan of much text with few finds in each chunk.
struct Stretch {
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
    return static_cast<size_t>(std::countr_zero(mask));
  }
};

// The first byte in [at, end) for which `match(chunk)` sets a bit, or `end`. The last chunk
// overlaps the one before it.
template <typename Match>
inline const char* find_byte(const char* at, const char* end, Match match,
                             Padding padding = Padding::None) {
  const auto size = static_cast<size_t>(end - at);
  if (size < kChunkBytes) {
    if (size == 0) return end;
    return at + first_match(match(load_last(at, size, padding)) | ByteMask{1} << size);
  }
  const char* last = end - kChunkBytes;
  for (; at < last; at += kChunkBytes) {
    if (const ByteMask found = match(Chunk::load(at))) return at + first_match(found);
  }
  return last + first_match(match(Chunk::load(last)) | ByteMask{1} << kChunkBytes);
}

// The same for a long text that seldom has one.
template <typename Match>
inline const char* find_rare_byte(const char* at, const char* end, Match match) {
  const auto in = [&](size_t chunk) { return match(Chunk::load(at + chunk * kChunkBytes)); };
  const char* last = at + static_cast<size_t>(end - at) / Stretch::kBytes * Stretch::kBytes;
  while (at != last && (in(0) | in(1) | in(2) | in(3)) == 0) at += Stretch::kBytes;
  return find_byte(at, end, match);
}

// Like find_byte, and copies the bytes before the match to `out`, which it advances.
// `out` needs room for the whole text and one chunk more.
template <typename Match>
inline const char* copy_until(const char* at, const char* end, char*& out, Match match,
                              Padding padding = Padding::None) {
  const auto copy = [&](Chunk chunk) -> ByteMask { return chunk.store(out), match(chunk); };
  const auto stop_at = [&](ByteMask found) {
    out += first_match(found);
    return at + first_match(found);
  };
  const auto size = static_cast<size_t>(end - at);
  if (size < kChunkBytes)
    return size == 0 ? end : stop_at(copy(load_last(at, size, padding)) | ByteMask{1} << size);
  const char* last = end - kChunkBytes;
  for (; at < last; at += kChunkBytes, out += kChunkBytes) {
    if (const ByteMask found = copy(Chunk::load(at))) return stop_at(found);
  }
  out -= at - last;
  at = last;
  return stop_at(copy(Chunk::load(at)) | ByteMask{1} << kChunkBytes);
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

// The same for so many of one byte, where two chunks more may be written.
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
