#pragma once

#include <string>
#include <string_view>

// How text stays text in URLs, HTML and XML. `out` is a Buffer or a std::string.
namespace eqd {

// Writes capitals, with zeros in front up to `least_digits`.
void append_hex(char32_t number, int least_digits, auto& out) {
  int digits = least_digits;
  while (digits < 8 && number >> (4 * digits) != 0) ++digits;
  constexpr std::string_view kDigits = "0123456789ABCDEF";
  while (digits-- > 0) out.append(std::string_view(&kDigits[number >> (4 * digits) & 0xF], 1));
}

// As %20.
void append_percent_encoded(char byte, auto& out) {
  out.append("%");
  append_hex(static_cast<unsigned char>(byte), 2, out);
}

// Which bytes may stand for themselves depends on what surrounds the URL, so the caller says.
std::string percent_encoded(std::string_view text, auto is_plain) {
  std::string encoded;
  for (const char byte : text) {
    if (is_plain(byte)) {
      encoded += byte;
    } else {
      append_percent_encoded(byte, encoded);
    }
  }
  return encoded;
}

// Empty if the character stands for itself, in text and in a quoted attribute.
constexpr std::string_view xml_entity(char32_t character) {
  switch (character) {
    case '<': return "&lt;";
    case '>': return "&gt;";
    case '&': return "&amp;";
    case '"': return "&quot;";
    default: return {};
  }
}

// As &#x00E9;.
void append_xml_reference(char32_t character, auto& out) {
  out.append("&#x");
  append_hex(character, 4, out);
  out.append(";");
}

}  // namespace eqd
