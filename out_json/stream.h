#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <utility>

#include "core/memory/buffer.h"
#include "core/text/scan.h"
#include "core/text/unicode.h"

namespace eqd::json {

// Writes JSON straight into a Buffer, whose limit bounds it: a tree of values would not count
// toward the page's limits. Keys are the writer's own, and need no escapes.
class JsonStream {
 public:
  explicit JsonStream(Buffer& out) : out_(out) {}

  // Each of these is a value: an item of the array in hand, or that of the last key().
  void string(std::string_view text) {
    const auto is_special = [](Chunk chunk) {
      return chunk.any_of<'"', '\\', '\x7f'>() | chunk.controls();
    };
    open('"');
    while (!text.empty()) {
      const std::string_view piece = first_piece(text);
      char* copy = out_.room(piece.size());
      const char* end = piece.data() + piece.size();
      const char* at = copy_until(piece.data(), end, copy, is_special);
      out_.commit(copy);
      if (at != end) append_escape(*at++);
      text.remove_prefix(static_cast<size_t>(at - piece.data()));
    }
    close('"');
  }

  void number(size_t value) {
    start_value();
    out_.append_decimal(static_cast<int64_t>(value));
  }

  void boolean(bool value) {
    start_value();
    out_.append(value ? "true" : "false");
  }

  template <typename Members>
  void object(Members members) {
    open('{');
    members();
    close('}');
  }
  template <typename Items, typename WriteItem>
  void array(const Items& items, WriteItem write_item) {
    open('[');
    for (const auto& item : items) write_item(item);
    close(']');
  }

  JsonStream& key(std::string_view name) {
    open('"');
    out_.append(name);
    out_.append("\":");
    return *this;
  }

  // These leave out a member that is empty or false.
  void string_if_any(std::string_view name, std::string_view text) {
    if (!text.empty()) key(name).string(text);
  }
  void flag(std::string_view name, bool is_set) {
    if (is_set) key(name).boolean(true);
  }

 private:
  void append_escape(char c) {
    constexpr std::string_view kDigits = "0123456789abcdef";
    switch (c) {
      case '"': return out_.append("\\\"");
      case '\\': return out_.append("\\\\");
      case '\n': return out_.append("\\n");
      case '\t': return out_.append("\\t");
      default: break;
    }
    const auto byte = static_cast<size_t>(static_cast<unsigned char>(c));
    out_.append("\\u00");
    out_.append(kDigits[byte >> 4]);
    out_.append(kDigits[byte & 0xF]);
  }

  void start_value() {
    if (std::exchange(follows_value_, true)) out_.append(',');
  }

  void open(char bracket) {
    start_value();
    out_.append(bracket);
    follows_value_ = false;
  }

  void close(char bracket) {
    out_.append(bracket);
    follows_value_ = true;
  }

  Buffer& out_;
  bool follows_value_ = false;
};

}  // namespace eqd::json
