#pragma once

#include <cstddef>
#include <cstring>
#include <string_view>

#include "core/memory/buffer.h"
#include "core/text/equation_mark.h"
#include "core/text/scan.h"
#include "out_html/setter/tags.h"

namespace eqd::html {

// Lays out the source of the HTML: indents it, and wraps it at soft spaces past 80 bytes.
class SourceLines {
 public:
  explicit SourceLines(Buffer& out) : out_(out), line_start_(out.size()) {}

  bool at_line_start() const { return out_.size() == line_start_; }
  bool preformatted() const { return preformatted_ > 0; }

  // Bytes that stay together. They hold no newline.
  void put(std::string_view bytes) { out_.append(bytes); }
  void put(char byte) { out_.append(byte); }
  template <size_t Capacity>
  void put(const Constant<Capacity>& markup) {
    static_assert(Capacity <= Buffer::kSlack);
    char* out = out_.room(markup.size);
    std::memcpy(out, markup.bytes.data(), Capacity);
    out_.commit(out + markup.size);
  }
  // The same with one more byte, such as a whole start tag.
  template <size_t Capacity>
  void put(const Constant<Capacity>& markup, char last) {
    static_assert(Capacity <= Buffer::kSlack);
    const size_t size = markup.size;
    char* out = out_.room(size + 1);
    std::memcpy(out, markup.bytes.data(), Capacity);
    out[size] = last;
    out_.commit(out + size + 1);
  }
  // The name of an attribute between its marks.
  void put_tag(std::string_view before, std::string_view name, std::string_view after) {
    char* out = out_.room(before.size() + name.size() + after.size());
    out_.commit(copy_with_slack(after, copy_with_slack(name, copy_with_slack(before, out))));
  }
  // For revised links: bytes that take no room on their line, and room that holds no bytes.
  void put_unmeasured(std::string_view bytes);
  void leave_room(size_t width);
  // A space that a line may break at. Several in a row are one.
  void soft_space() {
    if (ends_in_soft_space()) return;
    wrap();
    if (!preformatted()) soft_space_ = out_.size();
    out_.append(' ');
  }
  // Escapes UTF-8, whose spaces are soft. Two chunks of bytes past its end must be readable.
  void put_text(std::string_view text) {
    // Most texts are one short word.
    if (text.size() - 1 >= kChunkBytes) return put_words(text);
    const Chunk chunk = Chunk::load(text.data());
    if ((not_in_word(chunk) & first_bytes(text.size())) != 0) return put_words(text);
    char* out = out_.room(text.size());
    chunk.store(out);
    out_.commit(out + text.size());
  }
  // The bytes that put_text() does more than copy.
  static Matches not_in_word(Chunk chunk) { return needs_escaping(chunk) | chunk.any_of<' '>(); }

  void indent_if_at_start() {
    if (at_line_start() && !preformatted() && line_start_ != unindented_line_)
      out_.append(2 * depth_, ' ');
  }
  // For the line that is about to start.
  void forgo_indent() { unindented_line_ = line_start_; }
  // Does nothing at the start of a line.
  void end_line() {
    if (!at_line_start()) force_new_line();
  }
  void force_new_line() {
    wrap();
    if (ends_in_soft_space()) out_.truncate(soft_space_);
    out_.append('\n');
    line_start_ = out_.size();
    soft_space_ = kNone;
  }

  void indent_more() { wrap(), ++depth_; }
  void indent_less() { wrap(), --depth_; }
  void begin_preformatted() { ++preformatted_; }
  void end_preformatted() { --preformatted_; }

 private:
  static constexpr size_t kWidth = 80;
  static constexpr size_t kNone = static_cast<size_t>(-2);

  // The last word that has a revised link in it, which may yet move to the next line.
  struct RevisedWord {
    size_t after_space = kNone;
    size_t surplus = 0;      // its bytes less its width, modulo the range of size_t
    size_t room_at = kNone;  // where room was left last
  };

  static Matches needs_escaping(Chunk chunk) {
    return chunk.either<'<', '>'>() | chunk.either<'&', '"'>() | chunk.below(kEquationMark + 1);
  }
  size_t column() const { return out_.size() - line_start_; }
  bool ends_in_soft_space() const {
    return soft_space_ + 1 == out_.size() && revised_.room_at != out_.size();
  }
  void discount(size_t surplus);
  // Wrapping waits until the next soft space, the line's end or a change of indent.
  void wrap() {
    if (column() > kWidth && soft_space_ != kNone) break_line();
  }
  void break_line();
  void put_words(std::string_view text);
  const char* put_within_line(const char* at, const char* end);
  template <typename Match>
  const char* put_until(const char* at, const char* end, Match stops);
  const char* put_references(const char* at, const char* end);

  Buffer& out_;
  size_t line_start_;  // moved by the surplus of the line's words, so that column() is a width
  size_t soft_space_ = kNone;  // the last one on this line
  size_t unindented_line_ = kNone;
  RevisedWord revised_;
  size_t depth_ = 0;
  size_t preformatted_ = 0;
};

}  // namespace eqd::html
