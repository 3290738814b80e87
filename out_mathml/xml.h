#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>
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
  // A literal is copied with no look at its size.
  template <size_t Size>
  [[gnu::always_inline]] Xml& operator<<(const char (&markup)[Size]) {
    char* out = out_.room(Size - 1);
    std::memcpy(out, markup, Size);
    out_.commit(out + Size - 1);
    return *this;
  }
  // An element around letters or digits of ASCII.
  template <size_t Start, size_t End>
  [[gnu::always_inline]] void plain(const char (&start)[Start], std::string_view content,
                                    const char (&end)[End]) {
    char* out = out_.room(Start + content.size() + End - 2);
    std::memcpy(out, start, Start);
    out = copy_with_slack(content, out + Start - 1);
    std::memcpy(out, end, End);
    out_.commit(out + End - 1);
  }
  Xml& text(std::string_view characters);
  // The same, between double quotes.
  Xml& attribute(std::string_view characters);
  Xml& character(char32_t code_point) {
    const bool is_plain =
        code_point >= ' ' && code_point < 0x7F && !is_one_of(static_cast<char>(code_point), "<>&");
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
