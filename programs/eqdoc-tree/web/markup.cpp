#include "programs/eqdoc-tree/web/markup.h"

#include <algorithm>
#include <array>

#include "programs/support/files.h"

namespace eqd::site {
namespace {

using ByteSet = std::array<bool, 256>;

constexpr ByteSet graphic_ascii_but(std::string_view left_out) {
  ByteSet set{};
  for (size_t byte = ' '; byte < 0x7f; ++byte) {
    set[byte] = left_out.find(static_cast<char>(byte)) == std::string_view::npos;
  }
  return set;
}

constexpr ByteSet kPlainInText = graphic_ascii_but("\"&<>\\");
constexpr ByteSet kPlainInUrl = graphic_ascii_but(" !\"#$%&'()*,;<=>?[\\]^`{|}");

// Appends the bytes of `plain` that the text starts with, and takes them off it.
void move_plain_run(std::string_view& text, const ByteSet& plain, std::string& out) {
  size_t size = 0;
  while (size < text.size() && plain[static_cast<unsigned char>(text[size])]) ++size;
  out.append(text.substr(0, size));
  text.remove_prefix(size);
}

bool is_continuation(char byte) { return (byte & 0xC0) == 0x80; }

// The size of the printable character beyond ASCII that the text starts with, or 0.
size_t character_size(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text[0]);
  const size_t size = lead < 0xC2 || lead > 0xF4 ? 0 : lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
  if (size == 0 || size > text.size()) return 0;
  char32_t character = lead & (0x7FU >> size);
  for (const char byte : text.substr(1, size - 1)) {
    if (!is_continuation(byte)) return 0;
    character = character << 6 | (static_cast<unsigned char>(byte) & 0x3FU);
  }
  constexpr char32_t kLeast[] = {0xA0, 0x800, 0x10000};
  const bool is_reserved = (character >= 0xD800 && character < 0xE000) || character == 0xFFFE ||
                           character == 0xFFFF || character > 0x10FFFF;
  return character < kLeast[size - 2] || is_reserved ? 0 : size;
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
  switch (c) {
    case '"': return "&quot;";
    case '&': return "&amp;";
    case '<': return "&lt;";
    case '>': return "&gt;";
    case '\\': return "\\";
    default: return "\uFFFD";
  }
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
  while (bytes > 0 && is_continuation(text[bytes])) --bytes;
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
    const auto byte = static_cast<unsigned char>(path[0]);
    url += {'%', "0123456789ABCDEF"[byte >> 4], "0123456789ABCDEF"[byte & 0xF]};
    path.remove_prefix(1);
  }
  return url;
}

}  // namespace eqd::site
