// Escapes in a text that lies whole in memory, and what they mean to a writer.
#include "core/text/escape.h"

#include <string>

#include "core/text/ascii.h"
#include "core/text/escape_syntax.h"
#include "core/text/glyphs.h"
#include "core/text/scan.h"
#include "core/text/unicode.h"

namespace eqd {
namespace {

// How deeply escapes may nest in each other's arguments.
constexpr int kMaxDepth = 32;

Escape decode(std::string_view text, size_t backslash, int depth);

// A writer knows neither \w, \B nor \$, and fewer delimiters. To it, an argument is cut short by
// the first invalid escape inside.
enum class ScannedFor : bool { Roff, Writer };

// The scanner's input.
template <ScannedFor kReader>
class WholeText {
 public:
  WholeText(std::string_view text, size_t at, InnerEscapes inner, int depth)
      : text_(text), at_(at), inner_(inner), depth_(depth) {}

  size_t position() const { return at_; }
  char upcoming() const { return peek(text_, at_); }

  char take_character() {
    if (at_ == text_.size()) return '\0';
    const char first = text_[at_++];
    if (!is_ascii(first)) [[unlikely]] {
      while (is_utf8_continuation(upcoming())) ++at_;
    }
    return first;
  }

  ArgumentPart take_token() {
    const size_t start = at_;
    return {take_character(), false, start};
  }

  ArgumentPart take_closer(ArgumentPart opener) {
    while (at_ < text_.size() && text_[at_] != opener.letter && text_[at_] != '\\') ++at_;
    if (upcoming() != '\\' || opener.letter == '\\' || inner_ == InnerEscapes::None)
      return take_token();
    if (depth_ == kMaxDepth) return kIsForWriter ? ArgumentPart{} : take_token();
    const ArgumentPart escape{'\\', true, at_};
    if (!kIsForWriter && inner_ == InnerEscapes::Unexpanded) {
      WholeText inner(text_, at_, inner_, depth_ + 1);
      at_ = EscapeScanner(inner).scan().end;
      return escape;
    }
    const Escape inner = decode(text_, at_, kIsForWriter ? depth_ + 1 : 0);
    at_ = inner.end;
    return kIsForWriter && inner.kind == EscapeKind::Invalid ? ArgumentPart{} : escape;
  }

  static ArgumentShape shape_of(char letter) {
    const EscapeRule& rule = escape_rule(letter);
    return kIsForWriter && rule.kind == EscapeKind::Undefined ? ArgumentShape::None : rule.shape;
  }

  static bool may_delimit(char letter, ArgumentPart opener) {
    if (!kIsForWriter) return true;
    if (shape_of(letter) == ArgumentShape::Number) return !is_numeric_character(opener.letter);
    return letter == 'N' ? !is_digit(opener.letter) : letter != 'C' || opener.letter == '\'';
  }

 private:
  static constexpr bool kIsForWriter = kReader == ScannedFor::Writer;

  std::string_view text_;
  size_t at_;
  InnerEscapes inner_;
  int depth_;
};

// kNoCodePoint unless all of these few bytes are digits.
char32_t whole_number(std::string_view digits, char32_t base) {
  char32_t number = 0;
  for (const char digit : digits) {
    const auto value =
        static_cast<char32_t>(is_digit(digit) ? digit - '0' : to_lower(digit) - 'a' + 10);
    if (!is_hex_digit(digit) || value >= base) return kNoCodePoint;
    number = number * base + value;
  }
  return number;
}

bool is_scalar_value(char32_t value) {
  return value < 0xD800 || (value > 0xDFFF && value <= 0x10FFFF);
}

// Besides the names of the table, there are \[u2014] and \[char65].
Escape long_glyph_name(std::string_view name, size_t end) {
  if (name.size() >= 5 && name.size() <= 7 && name[0] == 'u' &&
      (name.size() == 5 || name[1] != '0')) {
    const char32_t value = whole_number(tail(name, 1), 16);
    if (is_scalar_value(value)) return {EscapeKind::Unicode, {}, value, name, end};
  }
  if ((name.size() == 6 || name.size() == 7) && name.starts_with("char")) {
    const char32_t value = whole_number(tail(name, 4), 10);
    if (value > ' ' && value < 256 && !is_control(value))
      return {EscapeKind::Numbered, {}, value, name, end};
  }
  return {name.size() == 1 && name != "-" ? EscapeKind::Invalid : EscapeKind::Glyph,
          {},
          kNoCodePoint,
          name,
          end};
}

// \N'65' may lack its last delimiter, and \N1 prints nothing.
Escape numbered_glyph(std::string_view text, const EscapeSyntax& syntax) {
  if (syntax.form == EscapeSyntax::Form::BadDelimiter)
    return {EscapeKind::Ignored, {}, kNoCodePoint, {}, syntax.end};
  const std::string_view digits = syntax.argument_in(text);
  const auto number = static_cast<char32_t>(leading_integer(digits));
  return {EscapeKind::Numbered,
          {},
          !digits.empty() && number < 256 ? number : kNoCodePoint,
          digits,
          syntax.end};
}

// What follows an unfinished short name, or a \C that has no quote, is text again.
Escape malformed(const EscapeSyntax& syntax) {
  size_t end = syntax.delimiter.letter == '\0' ? syntax.argument : syntax.end;
  if (syntax.letter == 'C' && syntax.form == EscapeSyntax::Form::BadDelimiter)
    end = syntax.delimiter.start;
  return {.end = end};
}

// Of groff's forms of \O, those that would hide text are not supported.
EscapeKind output_suppression(std::string_view from_backslash) {
  const std::string_view name = tail(from_backslash, from_backslash.find('O') + 1);
  if (name.starts_with('0') || name.starts_with("[5")) return EscapeKind::Unsupported;
  return is_one_of(name[0], "1234") ? EscapeKind::Ignored : EscapeKind::Invalid;
}

Escape decode(std::string_view text, size_t backslash, int depth) {
  WholeText<ScannedFor::Writer> input(text, backslash, InnerEscapes::Expanded, depth);
  const EscapeSyntax syntax = EscapeScanner(input).scan();
  if (syntax.letter == 'N' && syntax.delimiter.letter != '\0') return numbered_glyph(text, syntax);
  if (!syntax.is_whole()) return malformed(syntax);

  const std::string_view argument = syntax.argument_in(text);
  const auto of_kind = [&](EscapeKind kind, Font font = {}) {
    return Escape{kind, font, kNoCodePoint, argument, syntax.end};
  };
  switch (syntax.letter) {
    case '[':
    case 'C': return long_glyph_name(argument, syntax.end);
    case 'f': {
      const std::optional<Font> font = find_font(argument);
      return font ? of_kind(EscapeKind::Font, *font) : of_kind(EscapeKind::Invalid);
    }
    case '*': return of_kind(argument == ".T" ? EscapeKind::Device : EscapeKind::Ignored);
    case 'O': return of_kind(output_suppression(tail(text, backslash)));
    default: return of_kind(escape_rule(syntax.letter).kind);
  }
}

// The index is in letters, since a table would align a cell on a digit.
constexpr size_t kLetters = 26;

}  // namespace

// It has short cuts for \e and its kin, for \(em, and for \[uXXXX], which stands for every
// character of a translated page whose messages need columns.
Escape scan_any_escape(std::string_view text, size_t backslash) {
  const std::string_view rest = tail(text, backslash);
  const EscapeRule& rule = escape_rule(peek(rest, 1));
  if (rule.shape == ArgumentShape::None && rule.kind != EscapeKind::Undefined)
    return {rule.kind, {}, kNoCodePoint, slice(rest, 1, 2), backslash + 2};
  if (rest.size() >= 4 && rest[1] == '(' && are_four_ascii(rest.data()))
    return {EscapeKind::Glyph, {}, kNoCodePoint, slice(rest, 2, 4), backslash + 4};
  if (rest.starts_with("\\[u") && peek(rest, 7) == ']') {
    if (const char32_t value = whole_number(slice(rest, 3, 7), 16); is_scalar_value(value))
      return {EscapeKind::Unicode, {}, value, slice(rest, 2, 7), backslash + 8};
  }
  return decode(text, backslash, 0);
}

EscapeSyntax scan_escape_syntax(std::string_view text, size_t backslash, InnerEscapes inner) {
  WholeText<ScannedFor::Roff> input(text, backslash, inner, 0);
  return EscapeScanner(input).scan();
}

char32_t escaped_character(const Escape& escape) {
  switch (escape.kind) {
    case EscapeKind::Unicode:
    case EscapeKind::Numbered: return escape.code_point;
    case EscapeKind::Undefined: return decode_utf8(escape.argument).code_point;
    case EscapeKind::Glyph: {
      const Glyph* glyph = find_glyph(escape.argument);
      return glyph == nullptr || glyph->code_point == 0 ? kNoCodePoint : glyph->code_point;
    }
    default: return kNoCodePoint;
  }
}

bool is_escaped_name_character(std::string_view text, size_t backslash) {
  const char letter = peek(text, backslash + 1);
  return is_graphic(letter) && ArgumentPart{letter, true}.is_character() &&
         !escape_rule(letter).is_for_roff;
}

std::string_view make_equation_mark(Arena& arena, size_t index) {
  std::string name(1, kEquationMark);
  do {
    name.insert(1, 1, static_cast<char>('a' + index % kLetters));
    index /= kLetters;
  } while (index > 0);
  return arena.join({"\\[", name, "]"});
}

const eqn::Equation* marked_equation(const Escape& escape, EquationList equations) {
  if (!escape.argument.starts_with(kEquationMark) || escape.kind != EscapeKind::Glyph) {
    return nullptr;
  }
  size_t index = 0;
  for (const char letter : tail(escape.argument, 1)) {
    index = index * kLetters + static_cast<size_t>(to_lower(letter) - 'a');
  }
  return index < equations.size() ? equations[index] : nullptr;
}

}  // namespace eqd
