#pragma once

#include <charconv>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <string_view>

#include "core/memory/buffer.h"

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

}  // namespace eqd::markdown
