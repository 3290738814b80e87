#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

namespace eqd::roff {

class State;

// The first line of a text, with its strings in place.
struct PlainExpansion {
  std::string_view text;  // in the arena
  size_t source_size;     // up to the newline
  size_t charge;          // toward the limit on expansion
};

// Most lines that need expanding name only short strings such as \*(lq, whose values need nothing
// more. No order matters then, so one pass does what expand() would. Nothing for any other line.
// The text is a file's, with its padding.
std::optional<PlainExpansion> expand_plain_strings(State& state, std::string_view text);

}  // namespace eqd::roff
