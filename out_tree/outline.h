#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "core/memory/buffer.h"
#include "core/settings/diagnostics.h"
#include "core/text/font.h"

namespace eqd::tree {

// One line of the outline: an indent, a label, and then properties. Empty values leave
// their property out. The line must be ended before the next begins.
class Line {
 public:
  Line(Buffer& out, size_t depth, std::string_view label);

  Line& word(std::string_view text);
  Line& flag(std::string_view name, bool is_set) { return is_set ? word(name) : *this; }
  Line& quoted(std::string_view text);
  Line& text(std::string_view name, std::string_view value);
  Line& choice(std::string_view name, std::string_view value);
  Line& number(std::string_view name, int64_t value);
  Line& at(Position position);
  void end() { out_.append('\n'); }

 private:
  void append_quoted(std::string_view text);

  Buffer& out_;
};

// The name of an enumerator, given all their names in order, parted by spaces.
// "-" stands for a default that goes without saying.
std::string_view nth_name(size_t index, std::string_view names);
template <typename Enumeration>
std::string_view name_of(Enumeration value, std::string_view names) {
  return nth_name(static_cast<size_t>(value), names);
}

std::string_view font_name(Font font);

}  // namespace eqd::tree
