#include "programs/eqdoc-tree/web/markup.h"

#include <algorithm>

#include "core/text/ascii.h"
#include "core/text/escaping.h"
#include "core/text/unicode.h"

namespace eqd::site {
namespace {

constexpr ByteSet printable_ascii_but(std::string_view left_out) {
  ByteSet set("");
  for (char c = ' '; c < '\x7f'; ++c) {
    if (!is_one_of(c, left_out)) set.add(c);
  }
  return set;
}

constexpr ByteSet kPlainInText = printable_ascii_but("\"&<>\\");
constexpr ByteSet kPlainInUrl = printable_ascii_but(" !\"#$%&'()*,;<=>?[\\]^`{|}");

// Appends the bytes of `plain` that the text starts with, and takes them off it.
void move_plain_run(std::string_view& text, const ByteSet& plain, std::string& out) {
  size_t size = 0;
  while (size < text.size() && plain.holds(text[size])) ++size;
  out.append(text.substr(0, size));
  text.remove_prefix(size);
}

// The size of the character beyond ASCII that the text starts with, or 0 if XML may not hold it.
size_t character_size(std::string_view text) {
  if (valid_utf8_size(text) == 0) return 0;
  const auto [character, size] = decode_utf8(text);
  return is_control(character) || character == 0xFFFE || character == 0xFFFF ? 0 : size;
}

// `spell` gives what stands for one of the ASCII characters that kPlainInText lacks.
template <typename Spell>
void append_escaped(std::string_view text, Spell spell, std::string& out) {
  for (move_plain_run(text, kPlainInText, out); !text.empty();
       move_plain_run(text, kPlainInText, out)) {
    const size_t size = character_size(text);
    out.append(size > 0 ? text.substr(0, size) : spell(text[0]));
    text.remove_prefix(std::max<size_t>(size, 1));
  }
}

std::string_view spelled_in_html(char c) {
  const std::string_view entity = c == '\\' ? "\\" : xml_entity(static_cast<unsigned char>(c));
  return entity.empty() ? "\uFFFD" : entity;
}

std::string_view spelled_in_json(char c) {
  switch (c) {
    case '"': return "\\\"";
    case '&': return "&";
    case '<': return "\\u003c";
    case '>': return "\\u003e";
    case '\\': return "\\\\";
    default: return "\uFFFD";
  }
}

}  // namespace

void append_html(std::string_view text, std::string& out) {
  append_escaped(text, spelled_in_html, out);
}

void append_json_string(std::string_view text, std::string& out) {
  append_escaped(text, spelled_in_json, out += '"');
  out += '"';
}

std::string shortened(std::string_view text, size_t bytes) {
  if (text.size() <= bytes) return std::string(text);
  while (bytes > 0 && is_utf8_continuation(text[bytes])) --bytes;
  return std::string(text.substr(0, bytes)) + "\u2026";
}

std::string path_between(std::string_view from, std::string_view to) {
  const auto common = static_cast<size_t>(std::ranges::mismatch(from, to).in1 - from.begin());
  const size_t shared = folder_of(from.substr(0, common)).size();
  std::string path;
  for (const char c : from.substr(shared)) {
    if (c == '/') path += "../";
  }
  return path.append(to.substr(shared));
}

std::string url_of(std::string_view path) {
  // A colon before the first slash would end a scheme.
  std::string url = path.find(':') < path.find('/') ? "./" : "";
  for (move_plain_run(path, kPlainInUrl, url); !path.empty();
       move_plain_run(path, kPlainInUrl, url)) {
    append_percent_encoded(path[0], url);
    path.remove_prefix(1);
  }
  return url;
}

}  // namespace eqd::site
