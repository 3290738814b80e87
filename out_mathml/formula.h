#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <string_view>

#include "core/text/ascii.h"
#include "eqn/spacing.h"
#include "out_mathml/writer.h"

namespace eqd::mathml {

// Appends markup and escaped text.
class Xml {
 public:
  Xml(Buffer& out, Dialect syntax) : out_(out), syntax_(syntax) {}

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
  Dialect syntax_;
};

// The space, in hundredths of an em, that an operator carries on each side.
struct Margins {
  int left = 0;
  int right = 0;
  bool at_edge = false;  // of its row, where a browser would take it for a prefix or a suffix
};

// What a browser puts around the box by itself: nothing, unless it is an operator.
Margins usual_sides_of_sign(const eqn::Box& box);
inline Margins usual_sides(const eqn::Box& box) {
  const bool is_operand = box.is(eqn::Kind::Atom) && box.form <= eqn::Form::Number;
  return is_operand ? Margins{} : usual_sides_of_sign(box);
}

// The CSS for a cell.
std::string_view alignment_style(eqn::Alignment alignment);

// What a box inherits from those around it.
struct MathStyle {
  eqn::Tier tier = eqn::Tier::Text;
  bool display = false;
  bool in_fraction = false;
  int points = eqn::kUsualPoints;
  int percent = 100;  // of `points`, which a browser makes of it in a script

  MathStyle script() const {
    return {eqn::Tier::Script, false, false, points, std::max(percent * 71 / 100, 1)};
  }
};

// Writes the items of an equation from `first` up to `end`, with the space between them and before
// `end`.
void write_items(const Equation& equation, const Box* first, const Box* end, const MathStyle& style,
                 Xml& xml);
void write_atom(const Box& atom, const Margins& sides, Xml& xml);

// Appends the equation as it would be read aloud in English, in plain UTF-8 on one line:
// `x sup 2 over {n + 1}` is "the fraction x squared over n plus 1 end fraction".
void append_words(const eqn::Equation& equation, Buffer& out);

}  // namespace eqd::mathml
