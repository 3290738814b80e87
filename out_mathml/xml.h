#pragma once

#include <cstdint>
#include <string_view>

#include "core/memory/buffer.h"
#include "core/text/ascii.h"
#include "out_mathml/writer.h"

namespace eqd::mathml {

// Appends markup and escaped text.
class Xml {
 public:
  Xml(Buffer& out, Syntax syntax) : out_(out), syntax_(syntax) {}

  Xml& operator<<(std::string_view markup) {
    out_.append(markup);
    return *this;
  }
  Xml& text(std::string_view characters);
  // The same, between double quotes.
  Xml& attribute(std::string_view characters);
  Xml& character(char32_t code_point) {
    const bool is_plain = code_point < 0x80 && is_alnum(static_cast<char>(code_point));
    if (!is_plain) return other_character(code_point);
    out_.append(static_cast<char>(code_point));
    return *this;
  }
  // A length in ems.
  Xml& length(int64_t hundredths);
  Xml& number(int64_t value) {
    out_.append_decimal(value);
    return *this;
  }

 private:
  Xml& other_character(char32_t code_point);

  Buffer& out_;
  Syntax syntax_;
};

}  // namespace eqd::mathml
