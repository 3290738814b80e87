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

ByteMask needs_escaping(Chunk chunk) {
  return chunk.any_of<kEquationMark, '<', '>', '&', '"'>() | chunk.non_ascii();
}

constexpr std::string_view kDigits = "0123456789ABCDEF";
constexpr auto kDigitPairs = [] {
  std::array<std::array<char, 2>, 256> pairs{};
  for (size_t i = 0; i < pairs.size(); ++i) pairs[i] = {kDigits[i / 16], kDigits[i % 16]};
  return pairs;
}();

}  // namespace

inline void SourceLines::put_reference(char32_t character) {
  char* out =
      std::ranges::copy(std::string_view("&#x"), out_.room(size_of_reference(character))).out;
  if (character > 0xFFFF) [[unlikely]] {
    if (character > 0xFFFFF) *out++ = kDigits[character >> 20 & 0xF];
    *out++ = kDigits[character >> 16 & 0xF];
  }
  std::memcpy(out, &kDigitPairs[character >> 8 & 0xFF], 2);
  std::memcpy(out + 2, &kDigitPairs[character & 0xFF], 2);
  out[4] = ';';
  out_.commit(out + 5);
}

// For text that starts with a character that needs it. Returns where to go on.
const char* SourceLines::put_escaped(const char* at, const char* end) {
  if (is_ascii(*at)) {
    put(entity_for(static_cast<char32_t>(*at)));
    return at + 1;
  }
  do {
    const auto [character, size] = decode_utf8({at, end});
    put_reference(character < kNoBreakSpace ? kReplacementCharacter : character);
    at += size;
  } while (at < end && !is_ascii(*at));
  return at;
}

void SourceLines::put_text(std::string_view text) {
  const char* end = text.data() + text.size();
  const ByteMask soft = preformatted() ? 0 : ~ByteMask{0};
  for (const char* at = text.data(); at < end;) {
    const Chunk chunk = Chunk::load(at);
    const ByteMask escaped = needs_escaping(chunk);
    if ((escaped & 1) != 0) {
      at = put_escaped(at, end);
      continue;
    }
    const ByteMask spaces = chunk.any_of<' '>() & soft;
    if ((spaces & 1) != 0 && ends_in_soft_space()) {
      ++at;
      continue;
    }
    // Up to what needs escaping, or a space that follows another
    const size_t left = std::min(static_cast<size_t>(end - at), kChunkBytes);
    size_t size = first_match(escaped | (spaces & spaces << 1) | ByteMask{1} << left);
    if (spaces != 0 && column() + size > kWidth) size = wrap_before(spaces, size);
    if (const ByteMask taken = spaces & first_bytes(size))
      soft_space_ = out_.size() + last_match(taken);
    char* out = out_.room(size);
    chunk.store(out);
    out_.commit(out + size);
    at += size;
  }
}

// For a piece of text that would pass the width. Returns how much of it may be put before
// the next wrap: its last space must be the one to break at, if any is.
size_t SourceLines::wrap_before(ByteMask spaces, size_t size) {
  wrap();
  const size_t room = column() <= kWidth ? kWidth + 1 - column() : 1;
  return std::min(size, soft_space_ == kNone ? std::max(first_match(spaces) + 1, room) : room);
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
  if (moved <= kChunkBytes && indent <= kChunkBytes) {
    const Chunk word = Chunk::load(line);
    std::memset(line, ' ', kChunkBytes);
    word.store(line + indent);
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
