#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

namespace eqd::eqn {

// The index of the first `delimiter` from `at` on that is not in a comment or in the name of an
// escape, or npos.
size_t find_opening(std::string_view text, size_t at, char delimiter);

// The text of an equation within a line, without its delimiters.
struct Span {
  size_t start;
  size_t end;
};
enum class LineStart : uint8_t { InText, InEquation };

// The equations that end in a line.
std::vector<Span> find_spans(std::string_view line, char open, char close, LineStart start);

// The index of the \" or \# that starts a comment in a line of an equation, or npos. Within quotes
// \" is a quote, unless they are never closed.
size_t find_comment(std::string_view line);

}  // namespace eqd::eqn
