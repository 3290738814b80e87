#pragma once

#include <cstddef>
#include <string_view>

#include "core/memory/buffer.h"

namespace eqd::json {

// Writes JSON straight into a Buffer, whose limit bounds it: a tree of values would not count
// toward the page's limits. Keys are the writer's own, and need no escapes.
class Stream {
 public:
  explicit Stream(Buffer& out) : out_(out) {}

  // Each of these is a value: an item of the array in hand, or that of the last key().
  void string(std::string_view text);
  void number(size_t value);
  void boolean(bool value);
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

  Stream& key(std::string_view name);
  // These leave out a member that is empty or false.
  void string_if_any(std::string_view name, std::string_view text) {
    if (!text.empty()) key(name).string(text);
  }
  void flag(std::string_view name, bool is_set) {
    if (is_set) key(name).boolean(true);
  }

 private:
  void start_value();
  void open(char bracket);
  void close(char bracket);

  Buffer& out_;
  bool follows_value_ = false;
};

}  // namespace eqd::json
