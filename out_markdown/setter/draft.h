#pragma once

#include <charconv>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <string_view>
#include <vector>

#include "core/memory/buffer.h"
#include "out_markdown/setter/blocks.h"

namespace eqd::markdown {

// Where a byte of Markdown comes from.
enum class Origin : char {
  Prefix,    // the indent or '>' of a container
  Mark,      // of an item, a heading or a table: the blocks that were asked for
  Markup,    // of emphasis, code or a link
  Gap,       // between two words
  Text,      // the page's, escaped as prose
  Verbatim,  // the page's, as it is: code, or the address of a link
};

constexpr bool is_from_page(Origin origin) {
  return origin == Origin::Text || origin == Origin::Verbatim;
}

// Lines that are yet to be written, with the origin of each byte.
class Draft {
 public:
  // Growing past `most_bytes` throws LimitExceeded.
  explicit Draft(size_t most_bytes) { bytes_.set_limit(most_bytes, Limit::OutputBytes); }

  void append(Origin origin, std::string_view text) {
    bytes_.append(text);
    origins_.append(text.size(), static_cast<char>(origin));
  }
  void append(Origin origin, char byte) {
    bytes_.append(byte);
    origins_.append(static_cast<char>(origin));
  }
  // A character of text, by its number.
  void append_entity(char32_t character) {
    constexpr size_t kLongest = sizeof "&#4294967295;";
    char* start = bytes_.room(kLongest);
    start[0] = '&';
    start[1] = '#';
    char* end = std::to_chars(start + 2, start + kLongest, uint32_t{character}).ptr;
    *end++ = ';';
    bytes_.commit(end);
    origins_.append(static_cast<size_t>(end - start), static_cast<char>(Origin::Text));
  }
  // Appends the text up to the first byte that `match` finds, and returns how much that was.
  template <typename Match>
  size_t append_until(Origin origin, std::string_view text, Match match) {
    char* end = bytes_.room(text.size());
    const char* stop = copy_until(text.data(), text.data() + text.size(), end, match);
    const auto count = static_cast<size_t>(stop - text.data());
    bytes_.commit(end);
    origins_.append(count, static_cast<char>(origin));
    return count;
  }
  // The same for a short text, a byte at a time.
  template <typename Test>
  size_t append_while(Origin origin, std::string_view text, Test is_wanted) {
    char* end = bytes_.room(text.size());
    size_t count = 0;
    for (; count < text.size() && is_wanted(text[count]); ++count) end[count] = text[count];
    bytes_.commit(end + count);
    origins_.append(count, static_cast<char>(origin));
    return count;
  }
  void insert(size_t at, Origin origin, std::string_view text) {
    const size_t moved = size() - at;
    append(origin, text);
    std::memmove(bytes_.data() + at + text.size(), bytes_.data() + at, moved);
    std::memmove(origins_.data() + at + text.size(), origins_.data() + at, moved);
    std::memcpy(bytes_.data() + at, text.data(), text.size());
    std::memset(origins_.data() + at, static_cast<char>(origin), text.size());
  }
  void drop_first(size_t count) {
    if (count == 0) return;
    for (Buffer* each : {&bytes_, &origins_}) {
      std::memmove(each->data(), each->data() + count, each->size() - count);
      each->truncate(each->size() - count);
    }
  }

  std::string_view text() const { return bytes_.view(); }
  Origin origin(size_t at) const { return static_cast<Origin>(origins_.data()[at]); }
  size_t size() const { return bytes_.size(); }
  bool ends_with(char byte) const { return !bytes_.empty() && bytes_.back() == byte; }

 private:
  Buffer bytes_;
  Buffer origins_;
};

// It prints nothing, and parts two marks that would be read as one.
inline constexpr std::string_view kNonJoiner = "&zwnj;";

// What a reader of CommonMark will make of a draft, and the escapes that keep text as text there.

// The deepest that containers nest. Readers give up on lists at some depth, and each in its way.
inline constexpr size_t kDeepestNesting = 24;

// What a reader of CommonMark takes a line for.
enum class LineKind : uint8_t {
  Inert,      // blank, a rule or code: nothing in it is markup
  FirstText,  // of a paragraph or a heading
  MoreText,
};

// The blocks that a reader has open. They are not always those that were meant: an indented line
// after a list is a paragraph of its last item, and one after a line of text goes on with that.
class OpenBlocks {
 public:
  explicit OpenBlocks(Escaping escaping) : escaping_(escaping) {}

  // Takes the draft's last line, which begins at `start`. If the line would open a block that
  // no mark asks for, it first escapes the character that does so.
  LineKind admit(Draft& draft, size_t start);

 private:
  class Cursor;
  enum class Opening : uint8_t;

  struct Container {
    size_t indent = 0;      // of an item's text from the container around it; 0 for a quote
    bool is_empty = false;  // an item with nothing after its mark, which a blank line ends
  };

  size_t continue_containers(Cursor& cursor);
  bool is_tolerated(Opening opening) const;
  void open_container(Opening opening, Cursor& cursor);
  LineKind admit_any(Draft& draft, size_t start);
  LineKind admit_text(size_t depth);

  Escaping escaping_;
  std::vector<Container> containers_;
  bool is_in_paragraph_ = false;
};

// Code cannot be escaped, but a reader does not take for code all that was meant as code. This
// appends the first `size` bytes of the draft, which are one paragraph to a reader, and makes an
// entity of each character from the page that is exposed there and would start HTML, an image
// or a link. So <b> stays within `<b>`, and is &lt;b> in an indented line after a list.
void append_escaped_paragraph(const Draft& draft, size_t size, Buffer& out);

}  // namespace eqd::markdown
