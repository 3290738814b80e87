#include "out_html/semantic/setter/markup.h"

#include <algorithm>

#include "core/text/ascii.h"
#include "core/text/scan.h"

namespace eqd::html::semantic {
namespace {

std::string_view entity_of(char c) {
  switch (c) {
    case '&': return "&amp;";
    case '<': return "&lt;";
    case '>': return "&gt;";
    default: return "&quot;";
  }
}

// Copies the text from `at` up to the first of these bytes, and returns where that is.
template <char... Special>
size_t copy_plain(std::string_view text, size_t at, Buffer& out) {
  char* end = out.room(text.size() - at);
  const char* found = copy_until(text.data() + at, text.data() + text.size(), end,
                                 [](Chunk chunk) { return chunk.any_of<Special...>(); });
  out.commit(end);
  return static_cast<size_t>(found - text.data());
}

// The end of the option that starts with the hyphen at `start`, or `start` if none does.
size_t end_of_option(std::string_view text, size_t start) {
  if (start > 0 && !is_one_of(text[start - 1], " ([{|/,\"'`") && is_ascii(text[start - 1])) {
    return start;
  }
  size_t end = start + (peek(text, start + 1) == '-' ? 2 : 1);
  if (!is_alnum(peek(text, end))) return start;
  const size_t bound = std::min(text.size(), start + kLongestUnbroken);
  while (end < bound && (is_alnum(text[end]) || text[end] == '-' || text[end] == '_')) ++end;
  return end;
}

}  // namespace

Markup& Markup::text(std::string_view text) {
  for (size_t at = 0; (at = copy_plain<'&', '<', '>'>(text, at, out_)) < text.size(); ++at) {
    out_.append(entity_of(text[at]));
  }
  return *this;
}

Markup& Markup::prose(std::string_view text) {
  for (size_t at = 0; (at = copy_plain<'&', '<', '>', '-'>(text, at, out_)) < text.size(); ++at) {
    if (text[at] != '-') {
      out_.append(entity_of(text[at]));
    } else if (const size_t end = end_of_option(text, at); end > at) {
      *this << "<span class=\"nobr\">" << slice(text, at, end) << "</span>";
      at = end - 1;
    } else {
      out_.append('-');
    }
  }
  return *this;
}

void Markup::value(std::string_view text) {
  for (size_t at = 0; (at = copy_plain<'&', '<', '>', '"'>(text, at, out_)) < text.size(); ++at) {
    out_.append(entity_of(text[at]));
  }
  out_.append('"');
}

Markup& Markup::attribute(std::string_view name, std::string_view text) {
  (*this << " " << name << "=\"").value(text);
  return *this;
}

Markup& Markup::link_to_anchor(std::string_view anchor) {
  (*this << " href=\"#").value(anchor);
  return *this;
}

}  // namespace eqd::html::semantic
