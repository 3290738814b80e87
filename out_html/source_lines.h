#pragma once

#include <algorithm>
#include <cstddef>
#include <string_view>

#include "core/memory/buffer.h"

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
  // The name of an element or attribute, shorter than a chunk, between its marks.
  void put_tag(std::string_view before, std::string_view name, std::string_view after) {
    char* out =
        std::ranges::copy(before, out_.room(before.size() + name.size() + after.size())).out;
    Chunk::load_first(name.data(), name.size()).store(out);
    out_.commit(std::ranges::copy(after, out + name.size()).out);
  }
  // Character references for the run of non-ASCII text at `at`. Returns where that ends.
  size_t put_references(std::string_view text, size_t at);
  void put_reference(char32_t character);
  // A space that a line may break at. Several in a row are one.
  void soft_space() {
    if (ends_in_soft_space()) return;
    wrap();
    if (!preformatted()) soft_space_ = out_.size();
    out_.append(' ');
  }
  // Puts text, whose spaces are soft, at most up to the first byte that needs escaping or is
  // not ASCII. Returns where it stopped.
  size_t put_plain_text(std::string_view text, size_t at);

  void indent_if_at_start() {
    if (at_line_start() && !preformatted()) out_.append(2 * depth_, ' ');
  }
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
  using Mask = Stretch::Mask;
  static constexpr size_t kWidth = 80;
  static constexpr size_t kNone = static_cast<size_t>(-2);

  size_t column() const { return out_.size() - line_start_; }
  bool ends_in_soft_space() const { return soft_space_ + 1 == out_.size(); }
  // Wrapping waits until the next soft space, the line's end or a change of indent.
  void wrap() {
    if (column() > kWidth && soft_space_ != kNone) break_line();
  }
  // Of the spaces in what is put next, those that follow another.
  Mask repeated(Mask spaces) const {
    return spaces & (spaces << 1 | (ends_in_soft_space() ? 1U : 0U));
  }
  void break_line();
  [[gnu::noinline]] size_t put_stretches(std::string_view text, size_t at);
  size_t wrap_before(Mask spaces, size_t size);
  [[gnu::noinline]] size_t put_verbatim(std::string_view text, size_t at);

  Buffer& out_;
  size_t line_start_;
  size_t soft_space_ = kNone;  // the last one on this line
  size_t depth_ = 0;
  size_t preformatted_ = 0;
};

}  // namespace eqd::html
