#include "eqn/delimiters.h"

#include <algorithm>

#include "core/text/ascii.h"
#include "core/text/escape.h"

namespace eqd::eqn {

size_t find_opening(std::string_view text, size_t at, char delimiter) {
  for (size_t found = text.find(delimiter, at); found != std::string_view::npos;
       found = text.find(delimiter, at)) {
    while ((at = std::min(text.substr(0, found).find('\\', at), std::max(at, found))) < found) {
      // The body of a macro doubles its backslashes.
      const size_t name = std::min(text.find_first_not_of('\\', at), text.size());
      if (name == at + 1 && is_one_of(peek(text, name), "\"#")) return std::string_view::npos;
      at = is_one_of(peek(text, name), "([*nf") ? scan_escape(text, name - 1).end : name + 1;
    }
    if (at == found) return found;
  }
  return std::string_view::npos;
}

std::vector<Span> find_spans(std::string_view line, char open, char close, LineStart start) {
  std::vector<Span> spans;
  for (size_t at = 0;; at = spans.back().end + 1) {
    if (at > 0 || start == LineStart::InText) {
      at = find_opening(line, at, open);
      if (at++ == std::string_view::npos) return spans;
    }
    const size_t end = line.find(close, at);
    if (end == std::string_view::npos) return spans;
    spans.push_back({at, end});
  }
}

size_t find_comment(std::string_view line) {
  size_t first_in_quotes = std::string_view::npos;
  bool is_quoted = false;
  for (size_t at = 0; at < line.size(); ++at) {
    if (line[at] == '"') {
      is_quoted = !is_quoted;
      first_in_quotes = std::string_view::npos;
    }
    if (line[at] != '\\') continue;
    if (is_one_of(peek(line, at + 1), "\"#")) {
      if (!is_quoted) return at;
      first_in_quotes = std::min(first_in_quotes, at);
    }
    ++at;
  }
  return first_in_quotes;
}

}  // namespace eqd::eqn
