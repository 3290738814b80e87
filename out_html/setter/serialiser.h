#pragma once

#include <algorithm>
#include <cstddef>
#include <cstring>
#include <string>
#include <string_view>

#include "core/memory/buffer.h"
#include "core/text/escape.h"
#include "core/text/scan.h"
#include "out_html/setter/tree.h"

namespace eqd::html {

// Lays out the source of the HTML: indents it, and wraps it at soft spaces past 80 bytes.
//
// Text is copied without a look at its spaces. Only a line that has grown too long is searched for
// one, back to the last piece whose own spaces are hard.
class SourceLines {
 public:
  // Nothing else may use `out` while this lasts.
  explicit SourceLines(Buffer& out);
  SourceLines(const SourceLines&) = delete;
  SourceLines& operator=(const SourceLines&) = delete;
  ~SourceLines() { out_.commit(end()); }

  bool at_line_start() const { return size_ == line_start_; }

  // Bytes that stay together. They hold no newline.
  void put_unbroken(std::string_view bytes) { put_unbroken("", bytes, ""); }
  [[gnu::always_inline]] void put_unbroken(std::string_view before, std::string_view bytes,
                                           std::string_view after) {
    reserve(before.size() + bytes.size() + after.size());
    note_soft_space();
    char* out = copy_with_slack(bytes, std::ranges::copy(before, end()).out);
    keep_hard(std::ranges::copy(after, out).out - data_);
  }
  // The same for a start tag, up to its attributes or with its closing bracket.
  [[gnu::always_inline]] void put_start(const Tag& tag, bool is_whole) {
    const bool has_space = !tag.class_name.empty();
    if (has_space) note_soft_space();
    char* data = data_;
    Offset size = copy(tag.start);
    if (is_whole) data[size++] = '>';
    has_space ? keep_hard(size) : keep(size);
  }
  void put_end(const Tag& tag) { keep(copy(tag.end)); }
  // A few bytes of markup with no space in them.
  template <size_t Size>
  void put_sign(const char (&sign)[Size]) {
    const Offset size = size_ + static_cast<Offset>(Size - 1);
    std::memcpy(end(), sign, Size);
    keep(size);
  }
  // A space that a line may break at. Several in a row are one.
  void soft_space() {
    if (ends_in_soft_space()) return;
    put_sign(" ");
  }

  // Escapes UTF-8, whose spaces are soft. Two chunks of bytes past its end must be readable.
  [[gnu::always_inline]] void put_text(std::string_view text) {
    // Most texts are short, and need only to be copied.
    if (text.size() - 1 >= kChunkBytes || (text[0] == ' ' && ends_in_soft_space()))
      return put_words(text);
    const Offset size = size_ + static_cast<Offset>(text.size());
    const ByteMask found = copy_filled(text.data(), end());
    first_match(found | ByteMask{1} << kChunkBytes) < text.size() ? put_words(text) : keep(size);
  }
  // The same for any text, as far as it is one word that needs no escaping. Returns the rest.
  std::string_view put_plain_word(std::string_view text) {
    reserve(text.size());
    char* out = end();
    const char* last = text.data() + text.size();
    const char* rest = copy_until(text.data(), last, out, [](Chunk chunk) {
      return needs_escaping(chunk) | chunk.any_of<' '>();
    });
    keep(out - data_);
    return {rest, last};
  }

  [[gnu::always_inline]] void indent_if_at_start() {
    if (!at_line_start() || preformatted() || line_start_ == unindented_line_) return;
    const size_t indent = 2 * depth_;
    const Offset size = size_ + static_cast<Offset>(indent);
    if (indent > 2 * kChunkBytes) reserve(indent);
    fill_with_slack(indent, ' ', end());
    keep_hard(size);
  }
  // For the line that is about to start.
  void forgo_indent() { unindented_line_ = line_start_; }
  // Does nothing at the start of a line.
  void end_line() {
    if (!at_line_start()) force_new_line();
  }
  [[gnu::always_inline]] void force_new_line() {
    const Offset size = size_ + (ends_in_soft_space() ? 0 : 1);
    data_[size - 1] = '\n';
    start_line(size);
    keep_hard(size);
  }

  void indent_more() { ++depth_; }
  void indent_less() { --depth_; }
  void begin_preformatted() { ++preformatted_; }
  void end_preformatted() {
    --preformatted_;
    soft_from_ = size_;
    soft_space_ = kNone;
    set_limit();
  }

 private:
  using Offset = ptrdiff_t;  // in the output
  static constexpr Offset kWidth = 80;
  static constexpr Offset kNone = -2;

  static Matches needs_escaping(Chunk chunk) {
    return chunk.either<'<', '>'>() | chunk.either<'&', '"'>() | chunk.below(kEquationMark + 1);
  }
  // Copies a chunk, and finds the bytes that need escaping and the spaces before a space.
  static ByteMask copy_filled(const char* from, char* to) {
    const Chunk chunk = Chunk::load(from);
    const Matches doubled = chunk.any_of<' '>() & Chunk::load(from + 1).any_of<' '>();
    chunk.store(to);
    return needs_escaping(chunk) | doubled;
  }

  // --- The output. Less than Buffer::kSlack may be written at its end without reserving it.

  char* end() const { return data_ + size_; }
  void reserve(size_t bytes) {
    if (size_ + static_cast<Offset>(bytes) > room_) [[unlikely]]
      grow(bytes);
  }
  void grow(size_t bytes);
  // Returns the size with the copy.
  template <size_t Capacity>
  Offset copy(const Constant<Capacity>& markup) {
    static_assert(Capacity <= Buffer::kSlack / 2);
    const Offset size = size_ + static_cast<Offset>(markup.size);
    std::memcpy(end(), markup.bytes.data(), Capacity);
    return size;
  }
  // What has been written up to that size is output now. The second has no soft space in it.
  void keep(Offset size) {
    size_ = size;
    if (size > limit_) [[unlikely]]
      wrap();
  }
  void keep_hard(Offset size) {
    soft_from_ = size;
    keep(size);
  }

  // --- The line in hand

  bool preformatted() const { return preformatted_ > 0; }
  void set_limit() { limit_ = std::min(line_start_ + kWidth, room_); }
  void start_line(Offset start) {
    line_start_ = start;
    soft_space_ = kNone;
    set_limit();
  }
  bool ends_in_soft_space() const {
    if (size_ > soft_from_) return end()[-1] == ' ' && !preformatted();
    return soft_space_ + 1 == size_ && !preformatted();
  }
  // Before a piece with hard spaces.
  void note_soft_space() {
    if (size_ > soft_from_) soft_space_ = end()[-1] == ' ' ? size_ - 1 : soft_space_before(size_);
  }
  Offset soft_space_before(Offset offset) const;
  void wrap();
  void grow_and_wrap();
  void wrap_after_first_word();
  void break_at(Offset space);
  void break_far_back(Offset space, size_t indent);
  void end_break(Offset space, Offset indent);

  void put_words(std::string_view text);
  const char* put_references(const char* at, const char* last);

  Buffer& out_;
  char* data_;
  Offset size_;
  Offset room_ = 0;     // how far it may grow before it asks `out_` for more
  Offset granted_ = 0;  // how far `out_` has let it
  Offset limit_ = 0;    // the lesser of `room_` and the end of a full line
  Offset line_start_;
  Offset soft_from_;           // every space from here on is soft
  Offset soft_space_ = kNone;  // the last one on this line before that
  Offset unindented_line_ = kNone;
  size_t depth_ = 0;
  size_t preformatted_ = 0;
};

// Writes a normalised tree as HTML in ASCII, with its source laid out as mandoc's is.
// It alone escapes, and SourceLines alone wraps.
class Serialiser {
 public:
  explicit Serialiser(Buffer& out) : lines_(out) {}

  void write(const Tree& tree);

  [[gnu::always_inline]] void start(const Tag& tag, Gap gap, const Attribute* attributes) {
    if (tag.lines != Lines::None || tag.is_void) return start_block(tag, gap, attributes);
    put_gap(gap);
    put_start_tag(tag, attributes);
  }
  void end(const Tag& tag) {
    if (tag.lines != Lines::None) return end_block(tag);
    lines_.indent_if_at_start();
    lines_.put_end(tag);
  }
  // The text must be a tree's.
  [[gnu::always_inline]] void leaf(ItemKind kind, Gap gap = Gap::None, std::string_view text = {}) {
    if (kind != ItemKind::Text) return put_other_leaf(kind, gap, text);
    put_gap(gap);
    lines_.put_text(text);
  }

 private:
  // No line starts with a gap.
  [[gnu::always_inline]] void put_gap(Gap gap) {
    if (lines_.at_line_start()) {
      lines_.indent_if_at_start();
    } else if (gap == Gap::FixedSpace) {
      lines_.put_sign("&#x00A0;");
    } else if (gap != Gap::None) {
      lines_.soft_space();
    }
  }
  [[gnu::always_inline]] void put_start_tag(const Tag& tag, const Attribute* attributes) {
    if (attributes == nullptr) return lines_.put_start(tag, true);
    put_open_tag(tag, attributes);
    lines_.put_sign(">");
  }
  void put_value(std::string_view value);
  void put_other_leaf(ItemKind kind, Gap gap, std::string_view text);
  void put_open_tag(const Tag& tag, const Attribute* attributes);
  void start_block(const Tag& tag, Gap gap, const Attribute* attributes);
  void end_block(const Tag& tag);

  SourceLines lines_;
  std::string value_;
};

}  // namespace eqd::html
