#include "out_html/setter/source_lines.h"

#include <algorithm>
#include <array>
#include <cstring>

#include "core/text/ascii.h"
#include "core/text/equation_mark.h"
#include "core/text/scan.h"
#include "core/text/unicode.h"
#include "out_html/setter/entities.h"

namespace eqd::html {
namespace {

// Text is copied a piece at a time, so that the room asked for stays near what is used.
constexpr size_t kPieceBytes = 256;

constexpr std::string_view kDigits = "0123456789ABCDEF";
constexpr auto kDigitPairs = [] {
  std::array<std::array<char, 2>, 256> pairs{};
  for (size_t i = 0; i < pairs.size(); ++i) pairs[i] = {kDigits[i / 16], kDigits[i % 16]};
  return pairs;
}();

// As needs_escaping(), which takes the bytes below an equation's mark for that mark.
constexpr auto kNeedsEscaping = [] {
  std::array<bool, 0x80> all{};
  for (char32_t c = 0; c < all.size(); ++c) all[c] = c < kEquationMark || !entity_for(c).empty();
  return all;
}();

inline char* write_reference(char32_t character, char* out) {
  out = copy_with_slack("&#x", out);
  if (character > 0xFFFF) [[unlikely]] {
    if (character > 0xFFFFF) *out++ = kDigits[character >> 20 & 0xF];
    *out++ = kDigits[character >> 16 & 0xF];
  }
  std::memcpy(out, &kDigitPairs[character >> 8 & 0xFF], 2);
  std::memcpy(out + 2, &kDigitPairs[character & 0xFF], 2);
  out[4] = ';';
  return out + 5;
}

const char* end_of_piece(const char* at, const char* end, size_t most) {
  return at + std::min(static_cast<size_t>(end - at), most);
}

}  // namespace

// This and the next two put what they can of a text, and return where to go on.
inline const char* SourceLines::put_references(const char* at, const char* end) {
  constexpr size_t kMostBytes = 16;
  const char* stop = end_of_piece(at, end, kMostBytes);
  char* out = out_.room(static_cast<size_t>(stop - at) * size_of_reference(0x10FFFF));
  do {
    const auto [character, size] = decode_utf8({at, end});
    out = write_reference(character < kNoBreakSpace ? kReplacementCharacter : character, out);
    at += size;
  } while (at < stop && !is_ascii(*at));
  out_.commit(out);
  return at;
}

template <typename Match>
inline const char* SourceLines::put_until(const char* at, const char* end, Match stops) {
  end = end_of_piece(at, end, kPieceBytes);
  char* out = out_.room(static_cast<size_t>(end - at));
  at = copy_until(at, end, out, stops, Padding::Present);
  out_.commit(out);
  return at;
}

// The line is not yet too long, so no space up to its width has a reason to wrap it. This stops
// at two spaces in a row.
inline const char* SourceLines::put_within_line(const char* at, const char* end) {
  const size_t start = out_.size();
  const size_t most = std::min(static_cast<size_t>(end - at), kWidth + 1 - column());
  char* out = out_.room(most);
  size_t size = 0;
  ByteMask stops = 0;
  for (; stops == 0 && size < most; size += kChunkBytes) {
    const Chunk chunk = Chunk::load(at + size);
    chunk.store(out + size);
    stops =
        needs_escaping(chunk) | (chunk.any_of<' '>() & Chunk::load(at + size + 1).any_of<' '>());
  }
  size_t chunk = size - kChunkBytes;
  size = std::min(most, chunk + first_match(stops | ByteMask{1} << kChunkBytes));
  out_.commit(out + size);

  const auto spaces_at = [&](size_t offset) { return Chunk::load(at + offset).any_of<' '>(); };
  ByteMask spaces = spaces_at(chunk) & first_bytes(size - chunk);
  while (spaces == 0 && chunk > 0) spaces = spaces_at(chunk -= kChunkBytes);
  if (spaces != 0) soft_space_ = start + chunk + last_match(spaces);
  return at + size;
}

void SourceLines::put_words(std::string_view text) {
  const char* end = text.data() + text.size();
  for (const char* at = text.data(); at < end;) {
    const char c = *at;
    if (!is_ascii(c)) {
      at = put_references(at, end);
    } else if (kNeedsEscaping[static_cast<unsigned char>(c)]) {
      put(entity_for(static_cast<char32_t>(std::max(c, kEquationMark))));
      ++at;
    } else if (preformatted()) {
      at = put_until(at, end, [](Chunk chunk) { return needs_escaping(chunk); });
    } else if (c == ' ') {
      soft_space();
      ++at;
    } else if (wrap(); column() <= kWidth) {
      at = put_within_line(at, end);
    } else {
      at = put_until(at, end, [](Chunk chunk) { return not_in_word(chunk); });
    }
  }
}

void SourceLines::put_unmeasured(std::string_view bytes) {
  out_.append(bytes);
  discount(bytes.size());
}

void SourceLines::leave_room(size_t width) {
  discount(0 - width);
  revised_.room_at = out_.size();
}

void SourceLines::discount(size_t surplus) {
  if (revised_.after_space != soft_space_) revised_ = {.after_space = soft_space_};
  revised_.surplus += surplus;
  line_start_ += surplus;
}

void SourceLines::break_line() {
  if (ends_in_soft_space()) return;
  const size_t indent = 2 * (depth_ + 1);
  const size_t moved = out_.size() - soft_space_ - 1;
  out_.commit(out_.room(indent) + indent);
  char* line = out_.data() + soft_space_ + 1;
  if (moved <= 2 * kChunkBytes && indent <= 2 * kChunkBytes) {
    const Chunk first = Chunk::load(line);
    const Chunk second = Chunk::load(line + kChunkBytes);
    char* word = fill_with_slack(indent, ' ', line);
    first.store(word);
    second.store(word + kChunkBytes);
  } else {
    std::memmove(line + indent, line, moved);
    std::memset(line, ' ', indent);
  }
  line[-1] = '\n';
  line_start_ = soft_space_ + 1;
  if (revised_.after_space == soft_space_) {
    line_start_ += revised_.surplus;
    if (revised_.room_at != kNone) revised_.room_at += indent;
  }
  revised_.after_space = kNone;
  soft_space_ = kNone;
}

}  // namespace eqd::html
