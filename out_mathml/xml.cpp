#include "out_mathml/xml.h"

#include "core/text/scan.h"
#include "core/text/unicode.h"

namespace eqd::mathml {
namespace {

bool is_allowed_in_xml(char32_t c) {
  return !is_control(c) && (c < 0xD800 || c > 0xDFFF) && (c & 0xFFFE) != 0xFFFE && c <= 0x10FFFF;
}

// A reader of the source could not tell these from a blank, or from nothing.
bool is_invisible(char32_t c) {
  return c == kNoBreakSpace || (c >= 0x2028 && c <= 0x2029) || character_width(c) == 0;
}

void append_reference(char32_t code_point, Buffer& out) {
  out.append("&#x");
  for (int shift = code_point > 0xFFFFF  ? 20
                   : code_point > 0xFFFF ? 16
                                         : 12;
       shift >= 0; shift -= 4) {
    out.append("0123456789ABCDEF"[code_point >> shift & 0xF]);
  }
  out.append(';');
}

}  // namespace

Xml& Xml::text(std::string_view characters) {
  const auto unusual = [](Chunk chunk) {
    return chunk.any_of<'<', '>', '&'>() | chunk.unprintable();
  };
  const char* end = characters.data() + characters.size();
  while (!characters.empty()) {
    const auto plain =
        static_cast<size_t>(find_byte(characters.data(), end, unusual) - characters.data());
    out_.append(characters.substr(0, plain));
    characters.remove_prefix(plain);
    if (characters.empty()) break;
    const auto [code_point, size] = decode_utf8(characters);
    character(code_point);
    characters.remove_prefix(size);
  }
  return *this;
}

Xml& Xml::attribute(std::string_view characters) {
  for (size_t quote = 0; (quote = characters.find('"')) != std::string_view::npos;) {
    text(characters.substr(0, quote)) << "&quot;";
    characters.remove_prefix(quote + 1);
  }
  return text(characters);
}

Xml& Xml::other_character(char32_t code_point) {
  switch (code_point) {
    case '<': return *this << "&lt;";
    case '>': return *this << "&gt;";
    case '&': return *this << "&amp;";
    case '\t':
    case '\n': return *this << " ";
    default: break;
  }
  if (!is_allowed_in_xml(code_point)) code_point = kReplacementCharacter;
  if (code_point < 0x80) {
    out_.append(static_cast<char>(code_point));
  } else if (syntax_ == Syntax::Html || is_invisible(code_point)) {
    append_reference(code_point, out_);
  } else {
    out_.append_utf8(code_point);
  }
  return *this;
}

Xml& Xml::length(int64_t hundredths) {
  if (hundredths == 0) return *this << "0";
  if (hundredths < 0) *this << "-";
  const int64_t size = hundredths < 0 ? -hundredths : hundredths;
  const auto digit = [this](int64_t value) { out_.append(static_cast<char>('0' + value % 10)); };
  size < 1000 ? digit(size / 100) : out_.append_decimal(size / 100);
  if (size % 100 != 0) out_.append('.'), digit(size / 10);
  if (size % 10 != 0) digit(size);
  return *this << "em";
}

}  // namespace eqd::mathml
