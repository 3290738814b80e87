#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>

#include "core/text/ascii.h"
#include "core/text/escape.h"

// The grammar of escapes: a table that gives the shape of each letter's argument, and a scanner of
// those shapes.
namespace eqd {

enum class ArgumentShape : uint8_t {
  None,
  TwoCharacters,  // \(xy
  Bracketed,      // \[name]
  Name,           // x, (xy or [name]
  Register,       // a sign perhaps, and a name
  Size,           // a sign perhaps, and a name, two digits or a quoted number
  Text,           // between delimiters
  Number,         // between delimiters that no number could hold
  Digits,         // after a delimiter, and up to whatever is no digit
};

struct EscapeRule {
  ArgumentShape shape = ArgumentShape::None;
  EscapeKind kind = EscapeKind::Undefined;  // to a writer, if the argument is sound
  bool is_for_roff = false;                 // roff replaces it, or acts on it

  constexpr bool is_delimited() const { return shape >= ArgumentShape::Text; }
};

inline constexpr auto kEscapeRules = [] {
  using enum ArgumentShape;
  using enum EscapeKind;
  constexpr bool kForRoff = true;
  constexpr struct {
    std::string_view letters;
    EscapeRule rule;
  } kRows[] = {
      {" '-.0:_`e~", {None, Glyph}},
      {"%&),/^adrtu{|}", {None, Ignored}},
      {"!?", {None, Unsupported}},
      {"c", {None, NoSpace}},
      {"p", {None, LineBreak}},
      {"z", {None, ZeroAdvance}},
      {{"\"#E\n\0", 5}, {None, Undefined, kForRoff}},
      {"(", {TwoCharacters, Glyph}},
      {"[", {Bracketed, Glyph}},
      {"f", {Name, Font}},
      {"FgMmOY", {Name, Ignored}},
      {"*kV", {Name, Ignored, kForRoff}},
      {"$", {Name, Undefined, kForRoff}},
      {"n", {Register, Ignored, kForRoff}},
      {"s", {Size, Ignored}},
      {"C", {Text, Glyph}},
      {"o", {Text, Overstrike}},
      {"bDRXZ", {Text, Ignored}},
      {"A", {Text, Ignored, kForRoff}},
      {"w", {Text, Undefined, kForRoff}},
      {"h", {Number, HorizontalMotion}},
      {"l", {Number, HorizontalLine}},
      {"HLSvx", {Number, Ignored}},
      {"B", {Number, Undefined, kForRoff}},
      {"N", {Digits, Numbered}},
  };
  std::array<EscapeRule, 256> rules;
  rules.fill({None, Undefined});
  for (const auto& [letters, rule] : kRows) {
    for (const char letter : letters) rules[static_cast<unsigned char>(letter)] = rule;
  }
  return rules;
}();

constexpr const EscapeRule& escape_rule(char letter) {
  return kEscapeRules[static_cast<unsigned char>(letter)];
}

// Whether a character could be part of a numeric expression, and so cannot delimit one.
constexpr bool is_numeric_character(char c) { return is_one_of(c, " %&()*+-./0123456789:<=>"); }

// A character of an argument, or an escape inside one.
struct ArgumentPart {
  char letter = '\0';  // its first byte, or the escape's letter; none where the text ends
  bool is_escape = false;
  size_t start = 0;

  // \G and \. are read as G and a period.
  constexpr bool is_character() const {
    const EscapeRule& rule = escape_rule(letter);
    return !is_escape || letter == '.' ||
           (rule.shape == ArgumentShape::None && rule.kind == EscapeKind::Undefined);
  }

  // An escape closes what one with the same letter has opened: \(em closes \(hy.
  constexpr bool closes(ArgumentPart opener) const {
    return letter == opener.letter && (is_escape ? opener.is_escape : opener.is_character());
  }
};

// Where the parts of an escape lie in its input.
struct EscapeSyntax {
  enum class Form : uint8_t { Whole, Incomplete, BadDelimiter };

  char letter = '\0';
  char sign = '\0';  // of a register or a size
  Form form = Form::Whole;
  ArgumentPart delimiter{};  // what closes the argument, if that has no fixed length
  size_t argument = 0;
  size_t argument_end = 0;
  size_t end = 0;

  constexpr bool is_whole() const { return form == Form::Whole; }
  constexpr std::string_view argument_in(std::string_view text) const {
    return slice(text, argument, argument_end);
  }
};

// Reads the escape that comes next in an input. The input says what a token is, since roff expands
// strings inside an argument as it reads, and a writer has none left. It has these members:
//
//   size_t position()                         how far it has been read
//   char upcoming()                           the next byte, or NUL
//   char take_character()                     that byte, and the rest of its character
//   ArgumentPart take_token()                 one of a short name, or an opening delimiter
//   ArgumentPart take_closer(ArgumentPart)    the next that may close what that has opened
//   ArgumentShape shape_of(char)              as escape_rule() has it, for a letter that it knows
//   bool may_delimit(char, ArgumentPart)      whether that can open the argument of the letter
template <typename Input>
class EscapeScanner {
 public:
  explicit EscapeScanner(Input& input) : input_(input) {}

  EscapeSyntax scan() {
    input_.take_character();
    // \E is the backslash again.
    do {
      syntax_.argument = input_.position();
      syntax_.letter = input_.take_character();
    } while (syntax_.letter == 'E');
    syntax_.argument_end = input_.position();
    if (syntax_.letter == '\0' || !argument()) syntax_.form = EscapeSyntax::Form::Incomplete;
    syntax_.end = input_.position();
    return syntax_;
  }

 private:
  // Each of these returns false if the input ends too soon.
  bool argument() {
    switch (const ArgumentShape shape = input_.shape_of(syntax_.letter)) {
      case ArgumentShape::None: return true;
      case ArgumentShape::TwoCharacters: return two_characters();
      case ArgumentShape::Bracketed:
        return input_.upcoming() == ' ' ? reject(input_.take_token()) : up_to({']'});
      case ArgumentShape::Register: sign(); [[fallthrough]];
      case ArgumentShape::Name: return name(input_.take_token());
      case ArgumentShape::Size: sign(); return size(input_.take_token());
      default: return delimited(shape, input_.take_token());
    }
  }

  void sign() {
    if (is_one_of(input_.upcoming(), "+-")) syntax_.sign = input_.take_character();
  }

  bool name(ArgumentPart first) {
    if (first.closes({'('})) return two_characters();
    return first.closes({'['}) ? up_to({']'}) : span(first, first);
  }

  bool two_characters() {
    const ArgumentPart first = input_.take_token();
    return span(first, input_.take_token());
  }

  // \s12 is twelve points, but \s42 is four and a digit.
  bool size(ArgumentPart first) {
    if (first.closes({'\''})) return up_to(first);
    if (syntax_.sign == '\0' && is_one_of(first.letter, "123") && is_digit(input_.upcoming()))
      input_.take_character();
    return name(first);
  }

  bool delimited(ArgumentShape shape, ArgumentPart opener) {
    if (opener.letter == '\0') return span(opener, opener);
    if (!input_.may_delimit(syntax_.letter, opener)) return reject(opener);
    return up_to(opener, shape == ArgumentShape::Digits);
  }

  bool up_to(ArgumentPart opener, bool holds_digits = false) {
    syntax_.delimiter = opener;
    syntax_.argument = input_.position();
    while (true) {
      const ArgumentPart token = holds_digits ? input_.take_token() : input_.take_closer(opener);
      syntax_.argument_end = token.start;
      if (token.letter == '\0') return false;
      if (holds_digits ? token.is_escape || !is_digit(token.letter) : token.closes(opener))
        return true;
    }
  }

  bool span(ArgumentPart first, ArgumentPart last) {
    syntax_.argument = first.start;
    syntax_.argument_end = input_.position();
    return last.letter != '\0';
  }

  bool reject(ArgumentPart opener) {
    syntax_.form = EscapeSyntax::Form::BadDelimiter;
    syntax_.delimiter = opener;
    syntax_.argument = syntax_.argument_end = input_.position();
    return true;
  }

  Input& input_;
  EscapeSyntax syntax_;
};

// What a backslash starts inside an argument, and so which delimiters it hides.
enum class InnerEscapes : uint8_t {
  None,        // it is a character like any other
  Expanded,    // an escape as scan_escape() reads it
  Unexpanded,  // any escape, those for roff too
};

// Scans the escape at text[backslash] and expands nothing.
EscapeSyntax scan_escape_syntax(std::string_view text, size_t backslash, InnerEscapes inner);

}  // namespace eqd
