// From roff text to the characters that it prints.

#include <algorithm>
#include <string>
#include <utility>

#include "core/text/ascii.h"
#include "core/text/escape.h"
#include "core/text/glyphs.h"
#include "core/text/unicode.h"
#include "eqn/characters.h"
#include "eqn/named_signs.h"
#include "eqn/overstrikes.h"

namespace eqd::eqn {
namespace {

bool is_ascii_control(char c) { return is_ascii(c) && c < ' '; }

// Strikes the characters of roff text into columns, and composes each column.
class Printer {
 public:
  Printer(Arena& arena, Encoding encoding)
      : arena_(arena), outer_encoding_(encoding), encoding_(encoding) {}

  Printed print(std::string_view text) {
    bool advances = true;
    while (!text.empty()) {
      const std::string_view piece = take(text);
      const EscapeKind kind = piece[0] == '\\' ? scan_escape(piece, 0).kind : EscapeKind::Undefined;
      if (kind == EscapeKind::ZeroAdvance) {
        advances = false;
        continue;
      }
      const size_t before = cell_.size();
      std::string_view parts =
          kind == EscapeKind::Overstrike ? scan_escape(piece, 0).argument : piece;
      while (!parts.empty()) strike(take(parts));
      if (cell_.size() > before && std::exchange(advances, true)) end_cell();
    }
    end_cell();
    result_.characters = characters_.view();
    return result_;
  }

 private:
  static std::string_view take(std::string_view& text) {
    const std::string_view piece = first_character(text);
    text.remove_prefix(piece.size());
    return piece;
  }

  void strike(std::string_view piece) {
    const char32_t character = piece[0] == '\\'             ? read_escape(piece)
                               : is_ascii_control(piece[0]) ? ' '
                                                            : decode_utf8(piece).code_point;
    if (character != kNoCodePoint && !is_control(character)) cell_ += character;
  }

  char32_t read_escape(std::string_view piece) {
    const Escape escape = scan_escape(piece, 0);
    const char letter = peek(piece, 1);
    if (letter == '-') return kMinus;
    if (letter == 'f') {
      const bool returns = escape.kind == EscapeKind::Font && escape.font == Font::Previous;
      encoding_ = escape.argument == "S" ? Encoding::Symbol
                  : returns              ? outer_encoding_
                                         : Encoding::Text;
      return kNoCodePoint;
    }
    if (letter == 'N' && escape.code_point != kNoCodePoint) {
      if (encoding_ == Encoding::Text) return result_.is_partial = true, escape.code_point;
      result_.is_built = true;
      return symbol_font_character(escape.code_point);
    }
    const bool is_unknown =
        escape.kind == EscapeKind::Invalid ||
        (escape.kind == EscapeKind::Glyph && find_glyph(escape.argument) == nullptr);
    if (is_unknown && result_.unknown.empty()) result_.unknown = piece;
    if (is_unknown || is_one_of(letter, "vudrDlLbZ") || piece.starts_with("\\h'-")) {
      result_.is_partial = true;
    }
    return escaped_character(escape);
  }

  void end_cell() {
    if (cell_.size() > 1) {
      cell_ = compose(cell_);
      result_.is_built = true;
      if (cell_.size() > 1 && !is_combining(cell_.back())) result_.is_partial = true;
    }
    for (const char32_t character : cell_) {
      char bytes[4];
      characters_.append(arena_, {bytes, encode_utf8(character, bytes)});
    }
    cell_.clear();
  }

  Arena& arena_;
  Encoding outer_encoding_;
  Encoding encoding_;
  std::u32string cell_;  // the characters that share the column in hand
  ArenaText characters_;
  Printed result_;
};

[[gnu::noinline]] Printed print_escapes(Arena& arena, std::string_view text, Encoding encoding) {
  // Most are the one glyph that a word of the language stands for.
  const Glyph* glyph =
      text.size() == 4 && text.starts_with("\\(") ? find_glyph(tail(text, 2)) : nullptr;
  if (glyph == nullptr || is_control(glyph->code_point))
    return Printer(arena, encoding).print(text);
  char* bytes = arena.allocate(4);
  return {{bytes, encode_utf8(glyph->code_point, bytes)}};
}

}  // namespace

Printed print(Arena& arena, std::string_view text, Encoding encoding) {
  const auto needs_work = [](char c) { return c == '\\' || is_ascii_control(c); };
  if (std::ranges::none_of(text, needs_work)) return {text};
  return print_escapes(arena, text, encoding);
}

size_t overstrike_size(std::string_view text) {
  if (text.starts_with("\\o")) return first_character(text).size();
  size_t size = 0;
  for (bool advances = !text.starts_with("\\z"); !advances && size < text.size();) {
    const bool is_covered = tail(text, size).starts_with("\\z");
    if (is_covered) size += 2;
    if (size == text.size()) break;
    const std::string_view piece = first_character(tail(text, size));
    size += piece.size();
    advances = !is_covered && (piece[0] != '\\' || !is_one_of(peek(piece, 1), "fsvhud&"));
  }
  return size;
}

std::string_view with_single_backslashes(Arena& arena, std::string_view text,
                                         std::string_view letters) {
  ArenaText result;
  size_t copied = 0;
  for (size_t at = 0; (at = text.find('\\', at)) != std::string_view::npos; at += 2) {
    if (peek(text, at + 1) != '\\' || !is_one_of(peek(text, at + 2), letters)) continue;
    constexpr size_t kLongestEscape = 64;
    const Escape escape = scan_escape(text.substr(at + 1, kLongestEscape), 0);
    const bool names_font = text[at + 2] == 'f' && is_upper(peek(escape.argument, 0));
    if (escape.kind == EscapeKind::Invalid && !names_font) continue;
    result.append(arena, slice(text, copied, at));
    copied = at + 1;
  }
  if (copied == 0) return text;
  result.append(arena, tail(text, copied));
  return result.view();
}

}  // namespace eqd::eqn
