#pragma once

#include <cstdint>
#include <string_view>

#include "core/memory/buffer.h"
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
  Xml& character(char32_t code_point);
  // A length in ems.
  Xml& length(int64_t hundredths);
  Xml& number(int64_t value) {
    out_.append_decimal(value);
    return *this;
  }

 private:
  Buffer& out_;
  Syntax syntax_;
};

}  // namespace eqd::mathml
