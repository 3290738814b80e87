#include "out_html/source_lines.h"

#include <algorithm>
#include <cstring>

#include "core/scan.h"

namespace eqd::html {
namespace {

ByteMask needs_escaping(Chunk chunk) {
  return chunk.any_of<'\\', '<', '>', '&', '"'>() | chunk.non_ascii();
}

}  // namespace

size_t SourceLines::put_plain_text(std::string_view text, size_t at) {
  // Wrapping moves what follows the break, so take about a line at a time.
  constexpr size_t kPieceBytes = 96;
  const char* next = text.data() + at;
  const char* end = text.data() + text.size();
  while (next != end) {
    const char* piece_end = next + std::min(kPieceBytes, static_cast<size_t>(end - next));
    const size_t start = out_.size();
    char* out = out_.room(kPieceBytes);
    if (preformatted()) {
      next = copy_until(next, piece_end, out, needs_escaping);
      out_.commit(out);
    } else {
      ByteMask space_before = ends_in_soft_space() ? 1 : 0;
      next = copy_until(next, piece_end, out, [&space_before](Chunk chunk) {
        const ByteMask spaces = chunk.any_of<' '>();
        const ByteMask repeated = spaces & (spaces << 1 | space_before);
        space_before = spaces >> (kChunkBytes - 1);
        return needs_escaping(chunk) | repeated;
      });
      out_.commit(out);
      wrap_run(start);
    }
    if (next == piece_end) continue;
    if (*next != ' ') break;
    ++next;
  }
  return static_cast<size_t>(next - text.data());
}

// The bytes from `start` on were just copied, and their spaces are soft.
void SourceLines::wrap_run(size_t start) {
  const auto last_space_before = [&](size_t end) {
    for (; end > start; --end) {
      if (out_.data()[end - 1] == ' ') return end - 1;
    }
    return soft_space_;
  };
  while (out_.size() - line_start_ > kWidth) {
    size_t space = last_space_before(line_start_ + kWidth + 1);
    if (space == kNone) space = out_.view().find(' ', start);
    if (space >= out_.size() - 1) break;
    start = std::max(start, space + 1) + break_at(space);
  }
  soft_space_ = last_space_before(out_.size());
}

// Returns by how much the bytes after the space moved.
size_t SourceLines::break_at(size_t space) {
  const size_t indent = 2 * (depth_ + 1);
  const size_t moved = out_.size() - space - 1;
  out_.commit(out_.room(indent) + indent);
  char* line = out_.data() + space + 1;
  std::memmove(line + indent, line, moved);
  std::memset(line, ' ', indent);
  line[-1] = '\n';
  line_start_ = space + 1;
  soft_space_ = kNone;
  return indent;
}

}  // namespace eqd::html
