#include "core/text/escape.h"

#include <array>
#include <charconv>

#include "core/text/ascii.h"
#include "core/text/glyphs.h"
#include "core/text/scan.h"
#include "core/text/unicode.h"

namespace eqd {
namespace {

// Arguments may hold escapes with arguments; deeper than this, they are invalid.
constexpr int kMaxArgumentDepth = 32;

constexpr auto kHexValues = [] {
  std::array<int, 256> values{};
  values.fill(-1);
  for (size_t i = 0; i < 16; ++i) {
    values[static_cast<unsigned char>("0123456789ABCDEF"[i])] = static_cast<int>(i);
  }
  return values;
}();

class EscapeScanner {
 public:
  EscapeScanner(std::string_view text, size_t backslash, int depth)
      : text_(text), at_(backslash + 1), depth_(depth) {}

  Escape scan() {
    while (next() == 'E') ++at_;
    escape_.kind = at_ < text_.size() ? scan_after(text_[at_++]) : EscapeKind::Invalid;
    // Never stop inside a multibyte character.
    while (is_utf8_continuation(next())) ++at_;
    escape_.end = at_;
    return escape_;
  }

 private:
  char next() const { return peek(text_, at_); }

  EscapeKind scan_after(char letter) {
    using enum EscapeKind;
    switch (letter) {
      case '(': return take(2) ? Glyph : Invalid;
      case '[': return next() == ' ' ? skip_one(Invalid) : long_glyph_name(']');
      case 'C': return next() == '\'' ? (++at_, long_glyph_name('\'')) : Invalid;
      case 'c': return NoSpace;
      case 'p': return LineBreak;
      case 'z': return ZeroAdvance;
      case 'f': return font();
      case 'O': return output_suppression();
      case 'N': return numbered();
      case 's': return point_size();
      case 'o': return delimited() ? Overstrike : Invalid;
      case 'h': return measurement() ? HorizontalMotion : Invalid;
      case 'l': return measurement() ? HorizontalLine : Invalid;
      case '*': return !name() ? Invalid : escape_.argument == ".T" ? Device : Ignored;
      default: return scan_after_lesser(letter);
    }
  }

  // Those that print nothing, or one character.
  EscapeKind scan_after_lesser(char letter) {
    using enum EscapeKind;
    if (is_one_of(letter, "%&),/^adrtu{|}")) return Ignored;
    if (is_one_of(letter, "FgkMmnVY")) return name() ? Ignored : Invalid;
    if (is_one_of(letter, "AbDRXZ")) return delimited() ? Ignored : Invalid;
    if (is_one_of(letter, "HLSvx")) return measurement() ? Ignored : Invalid;
    if (is_one_of(letter, "!?")) return Unsupported;
    --at_;
    take(1);
    return is_one_of(letter, " '-.0:_`e~") ? Glyph : Undefined;
  }

  EscapeKind skip_one(EscapeKind kind) {
    if (at_ < text_.size()) ++at_;
    return kind;
  }

  bool take(size_t count) {
    size_t end = at_;
    for (; count > 0; --count) {
      if (end++ == text_.size()) return false;
      while (is_utf8_continuation(peek(text_, end))) ++end;
    }
    escape_.argument = slice(text_, at_, end);
    at_ = end;
    return true;
  }

  bool take_until(char terminator) {
    const size_t start = at_;
    while (next() != terminator) {
      if (at_ == text_.size()) return false;
      if (next() != '\\') {
        ++at_;
        continue;
      }
      if (depth_ == kMaxArgumentDepth) return false;
      const Escape inner = EscapeScanner(text_, at_, depth_ + 1).scan();
      at_ = inner.end;
      if (inner.kind == EscapeKind::Invalid) return false;
    }
    escape_.argument = slice(text_, start, at_++);
    return true;
  }

  // x, (xy or [name]
  bool name() {
    if (next() == '(') return ++at_, take(2);
    if (next() == '[') return ++at_, take_until(']');
    return take(1);
  }

  bool delimited() {
    if (at_ == text_.size()) return false;
    return take_until(text_[at_++]);
  }

  // What could be part of a number cannot delimit one.
  bool measurement() {
    if (!is_one_of(next(), " %&()*+-./0123456789:<=>")) return delimited();
    ++at_;
    return false;
  }

  EscapeKind font() {
    if (!name()) return EscapeKind::Invalid;
    const std::optional<Font> found = find_font(escape_.argument);
    escape_.font = found.value_or(Font::Roman);
    return found ? EscapeKind::Font : EscapeKind::Invalid;
  }

  EscapeKind output_suppression() {
    const char first = next();
    const bool unsupported = first == '0' || (first == '[' && peek(text_, at_ + 1) == '5');
    if (!name()) return EscapeKind::Invalid;
    if (unsupported) return EscapeKind::Unsupported;
    return first >= '1' && first <= '4' ? EscapeKind::Ignored : EscapeKind::Invalid;
  }

  EscapeKind numbered() {
    if (at_ == text_.size()) return EscapeKind::Invalid;
    if (is_digit(text_[at_++])) return EscapeKind::Ignored;
    const size_t start = at_;
    while (is_digit(next())) ++at_;
    escape_.argument = slice(text_, start, at_);
    const int number = leading_integer(escape_.argument);
    if (at_ > start && number < 256) escape_.code_point = static_cast<char32_t>(number);
    return skip_one(EscapeKind::Numbered);
  }

  EscapeKind point_size() {
    const bool is_signed = next() == '+' || next() == '-';
    if (is_signed) ++at_;
    bool valid = false;
    if (next() == '\'') {
      valid = delimited();
    } else if (!is_signed && next() >= '1' && next() <= '3' && is_digit(peek(text_, at_ + 1))) {
      valid = take(2);
    } else {
      valid = name();
    }
    return valid ? EscapeKind::Ignored : EscapeKind::Invalid;
  }

  EscapeKind long_glyph_name(char terminator) {
    if (!take_until(terminator)) return EscapeKind::Invalid;
    const std::string_view glyph = escape_.argument;
    if (glyph.size() == 1 && glyph != "-") return EscapeKind::Invalid;
    if (is_numbered_name(glyph)) return EscapeKind::Numbered;
    return is_unicode_name(glyph) ? EscapeKind::Unicode : EscapeKind::Glyph;
  }

  bool read_code_point(std::string_view digits, int base) {
    uint32_t value = 0;
    const char* end = digits.data() + digits.size();
    if (std::from_chars(digits.data(), end, value, base).ptr != end) return false;
    escape_.code_point = value;
    return true;
  }

  bool is_numbered_name(std::string_view glyph) {
    return (glyph.size() == 6 || glyph.size() == 7) && glyph.starts_with("char") &&
           read_code_point(glyph.substr(4), 10) && escape_.code_point > ' ' &&
           escape_.code_point < 256 && !is_control(escape_.code_point);
  }

  bool is_unicode_name(std::string_view glyph) {
    if (glyph.size() < 5 || glyph.size() > 7 || glyph[0] != 'u') return false;
    if (glyph.size() > 5 && glyph[1] == '0') return false;
    return read_code_point(glyph.substr(1), 16) && escape_.code_point <= 0x10FFFF &&
           (escape_.code_point < 0xD800 || escape_.code_point > 0xDFFF);
  }

  std::string_view text_;
  size_t at_;
  int depth_;
  Escape escape_;
};

// \[uXXXX] stands for every character of a translated page whose messages need columns.
char32_t four_digit_unicode(std::string_view text) {
  constexpr size_t kSize = 8;
  if (text.size() < kSize || !text.starts_with("\\[u") || text[kSize - 1] != ']' ||
      is_utf8_continuation(peek(text, kSize))) {
    return kNoCodePoint;
  }
  char32_t value = 0;
  for (const char c : text.substr(3, 4)) {
    const int digit = kHexValues[static_cast<unsigned char>(c)];
    if (digit < 0) return kNoCodePoint;
    value = value << 4 | static_cast<char32_t>(digit);
  }
  return value >= 0xD800 && value <= 0xDFFF ? kNoCodePoint : value;
}

[[gnu::noinline]] Escape scan_unusual(std::string_view text, size_t backslash) {
  if (const char32_t value = four_digit_unicode(tail(text, backslash)); value != kNoCodePoint) {
    return {EscapeKind::Unicode, {}, value, text.substr(backslash + 2, 5), backslash + 8};
  }
  return EscapeScanner(text, backslash, 0).scan();
}

}  // namespace

// Most of those that scan_escape() leaves are like \(em, \f(CW, \s-1 and \s0.
Escape scan_any_escape(std::string_view text, size_t backslash) {
  constexpr size_t kLongest = 5;
  const char* at = text.data() + backslash;
  if (text.size() - backslash <= kLongest || !are_four_ascii(at + 2))
    return scan_unusual(text, backslash);
  if (at[1] == '(') return {EscapeKind::Glyph, {}, kNoCodePoint, {at + 2, 2}, backslash + 4};
  if (at[1] == 'f' && at[2] == '(') {
    if (const std::optional<Font> font = find_font({at + 3, 2}))
      return {EscapeKind::Font, *font, kNoCodePoint, {at + 3, 2}, backslash + 5};
  }
  if (at[1] == 's' && at[2] == '0')
    return {EscapeKind::Ignored, {}, kNoCodePoint, {at + 2, 1}, backslash + 3};
  if (at[1] == 's' && is_one_of(at[2], "+-") && is_digit(at[3]))
    return {EscapeKind::Ignored, {}, kNoCodePoint, {at + 3, 1}, backslash + 4};
  return scan_unusual(text, backslash);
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

}  // namespace eqd
