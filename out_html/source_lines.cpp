#include "out_html/source_lines.h"

#include <algorithm>
#include <cstring>

#include "core/text/ascii.h"
#include "core/text/scan.h"
#include "core/text/unicode.h"

namespace eqd::html {
namespace {

constexpr size_t kLongestReference = 10;

ByteMask needs_escaping(Chunk chunk) {
  return chunk.any_of<'\\', '<', '>', '&', '"'>() | chunk.non_ascii();
}

char* write_reference(char32_t character, char* out) {
  const auto digit = [character](int place) {
    return "0123456789ABCDEF"[character >> 4 * place & 0xF];
  };
  for (const char c : {'&', '#', 'x'}) *out++ = c;
  if (character > 0xFFFFF) *out++ = digit(5);
  if (character > 0xFFFF) *out++ = digit(4);
  for (int place = 3; place >= 0; --place) *out++ = digit(place);
  *out++ = ';';
  return out;
}

}  // namespace

void SourceLines::put_reference(char32_t character) {
  out_.commit(write_reference(character, out_.room(kLongestReference)));
}

size_t SourceLines::put_references(std::string_view text, size_t at) {
  while (at < text.size() && !is_ascii(text[at])) {
    const auto [character, size] = decode_utf8({text.data() + at, text.size() - at});
    const char32_t shown = is_control(character) ? kReplacementCharacter : character;
    out_.commit(write_reference(shown, out_.room(kLongestReference)));
    at += size;
  }
  return at;
}

size_t SourceLines::put_verbatim(std::string_view text, size_t at) {
  constexpr size_t kPieceBytes = 4096;
  const size_t size = std::min(text.size() - at, kPieceBytes);
  char* out = out_.room(size);
  const char* next = copy_until(text.data() + at, text.data() + at + size, out, needs_escaping);
  out_.commit(out);
  return static_cast<size_t>(next - text.data());
}

size_t SourceLines::put_plain_text(std::string_view text, size_t at) {
  if (preformatted()) return put_verbatim(text, at);
  // Most pieces are a word or two, and fit on the line.
  const size_t left = std::min(text.size() - at, kChunkBytes);
  const char* next = text.data() + at;
  const Chunk chunk = left == kChunkBytes ? Chunk::load(next) : Chunk::load_first(next, left);
  const size_t size = first_match(needs_escaping(chunk) | ByteMask{1} << left);
  const ByteMask spaces = chunk.any_of<' '>() & first_bytes(size);
  if (size == kChunkBytes || column() + size > kWidth || repeated(spaces) != 0) {
    return put_stretches(text, at);
  }
  if (spaces != 0) soft_space_ = out_.size() + last_match(spaces);
  char* out = out_.room(size);
  chunk.store(out);
  out_.commit(out + size);
  return at + size;
}

size_t SourceLines::put_stretches(std::string_view text, size_t at) {
  while (at < text.size()) {
    const size_t left = std::min(text.size() - at, Stretch::kBytes - 1);
    const Stretch stretch = Stretch::load_first(text.data() + at, left);
    const Mask spaces = stretch.where([](Chunk chunk) { return chunk.any_of<' '>(); });
    const size_t plain =
        Stretch::first_match(stretch.where(needs_escaping) | repeated(spaces) | Mask{1} << left);
    if (plain == 0) {
      if (text[at] != ' ') break;
      ++at;
      continue;
    }
    const size_t size = column() + plain > kWidth ? wrap_before(spaces, plain) : plain;
    const Mask soft = spaces & Stretch::first_bytes(size);
    soft_space_ = soft == 0 ? soft_space_ : out_.size() + Stretch::last_match(soft);
    char* out = out_.room(size);
    stretch.store(out);
    out_.commit(out + size);
    at += size;
    if (size < plain) {
      wrap();
    } else if (plain < left && text[at] != ' ') {
      break;
    }
  }
  return at;
}

// For a piece of text that would pass the width. Returns how much of it may be put before
// the next wrap: its last space must be the one to break at, if any is.
size_t SourceLines::wrap_before(Mask spaces, size_t size) {
  wrap();
  const size_t room = column() <= kWidth ? kWidth + 1 - column() : 1;
  const size_t first_word = Stretch::first_match(spaces | Mask{1} << size) + 1;
  return std::min(size, soft_space_ == kNone ? std::max(first_word, room) : room);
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
  soft_space_ = kNone;
}

}  // namespace eqd::html
