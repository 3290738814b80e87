#include "eqn/characters.h"

#include <algorithm>
#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "core/text/ascii.h"
#include "core/text/escape.h"
#include "core/text/glyphs.h"
#include "core/text/unicode.h"

namespace eqd::eqn {
namespace {

// Code points of one class.
struct TypeRange {
  char32_t first;
  char32_t last;
  Type type;
};

constexpr CharacterSet kLarge = U"∏∐∑∫∬∭∮∯∰⋀⋁⋂⋃⨀⨁⨂⨄⨆";
constexpr CharacterSet kBinary = U"+−±∓×÷·⋅∗∘∙•∖∧∨∩∪⊎⊓⊔⊕⊖⊗⊘⊙⊛⊞⊠⋄⋆≀†‡";
constexpr CharacterSet kRelations = U"=<>:⊬⊭∈∉∊∋∌∍∝∣∤∥∦⊥⊢⊣⊨";
constexpr CharacterSet kOpening = U"([{⌈⌊⟨〈⟦";
constexpr CharacterSet kClosing = U")]}⌉⌋⟩〉⟧!";
constexpr TypeRange kRanges[] = {
    {U'←', U'⇿', Type::Relation}, {U'∼', U'⊋', Type::Relation}, {U'⊏', U'⊒', Type::Relation},
    {U'⋐', U'⋑', Type::Relation}, {U'⋖', U'⋭', Type::Relation}, {U'⟵', U'⟿', Type::Relation},
    {U'⩽', U'⫆', Type::Relation}, {U'…', U'…', Type::Inner},    {U'⋯', U'⋯', Type::Inner},
};

constexpr Type type_of_sign(char32_t c) {
  if (c == ',' || c == ';') return Type::Punctuation;
  if (kOpening.holds(c)) return Type::Opening;
  if (kClosing.holds(c)) return Type::Closing;
  if (kBinary.holds(c)) return Type::Binary;
  if (kRelations.holds(c)) return Type::Relation;
  for (const TypeRange& range : kRanges) {
    if (c >= range.first && c <= range.last) return range.type;
  }
  return Type::Ordinary;
}

// Where a range of characters lies among Unicode's Mathematical Alphanumeric Symbols.
struct Alphabet {
  char32_t first;
  char32_t last;
  char32_t italic;
  char32_t bold;
  char32_t bold_italic;
};

constexpr Alphabet kAlphabets[] = {
    {U'h', U'h', U'ℎ', 0x1D421, 0x1D489},    {U'a', U'z', 0x1D44E, 0x1D41A, 0x1D482},
    {U'A', U'Z', 0x1D434, 0x1D400, 0x1D468}, {U'0', U'9', U'0', 0x1D7CE, 0x1D7CE},
    {U'α', U'ω', 0x1D6FC, 0x1D6C2, 0x1D736}, {U'Α', U'Ω', 0x1D6E2, 0x1D6A8, 0x1D71C},
    {U'∂', U'∂', 0x1D715, 0x1D6DB, 0x1D74F}, {U'ϵ', U'ϵ', 0x1D716, 0x1D6DC, 0x1D750},
    {U'ϑ', U'ϑ', 0x1D717, 0x1D6DD, 0x1D751}, {U'ϕ', U'ϕ', 0x1D719, 0x1D6DF, 0x1D753},
    {U'ϱ', U'ϱ', 0x1D71A, 0x1D6E0, 0x1D754}, {U'ϖ', U'ϖ', 0x1D71B, 0x1D6E1, 0x1D755},
    {U'∇', U'∇', U'∇', 0x1D6C1, 0x1D6C1},
};

// The encoding of Adobe's Symbol font, from 32 and from 160.
constexpr std::u32string_view kSymbolLow =
    U" !∀#∃%&∋()∗+,−./0123456789:;<=>?≅ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ[∴]⊥_"
    U"‾αβχδεϕγηιφκλμνοπθρστυϖωξψζ{|}∼";
constexpr std::u32string_view kSymbolHigh =
    U"€ϒ′≤⁄∞ƒ♣♦♥♠↔←↑→↓°±″≥×∝∂•÷≠≡≈…⏐⎯↵ℵℑℜ℘⊗⊕∅∩∪⊃⊇⊄⊂⊆∈∉∠∇®©™∏√⋅¬∧∨⇔⇐⇑⇒⇓"
    U"◊⟨®©™∑⎛⎜⎝⎡⎢⎣⎧⎨⎩⎪\uFFFD⟩∫⌠⎮⌡⎞⎟⎠⎤⎥⎦⎫⎬⎭";
static_assert(kSymbolLow.size() == 95 && kSymbolHigh.size() == 95);

// --- From roff text to the characters that it prints, overstrikes included

constexpr size_t kNone = std::u32string_view::npos;
// More than these make a picture, not a sign.
constexpr size_t kMostParts = 6;

// A stroke, in any of the characters that pages draw it with, and the signs that it makes of
// others.
struct Overstroke {
  std::u32string_view shapes;
  char32_t combining;  // 0 if there is none
  std::u32string_view bases;
  std::u32string_view signs;
};
constexpr Overstroke kOverstrokes[] = {
    {U"/⁄∕", 0x338, U"=≡<>≤≥∈∋⊂⊃⊆⊇∼~≃≅≈∃|∣∥←→↔⇐⇒⇔⊢⊨O0○ohLl",
     U"≠≢≮≯≰≱∉∌⊄⊅⊈⊉≁≁≄≇≉∄∤∤∦↚↛↮⇍⇏⇎⊬⊭∅∅⊘øℏŁł"},
    {U"|│∣⎪", 0x20D2, U"=≡<>∈∋⊂⊃_^vc", U"≠≢≮≯∉∌⊄⊅⊥↑↓¢"},
    {U"_", 0x332, U"<>=+⊂⊃C∼~", U"≤≥≡±⊆⊇⊆≃≃"},
    {U"-−–—", 0x336, U"O○o:+CVhdDL∼~", U"⊖⊖⊖÷±∈∀ℏđĐ£≃≃"},
    {U"~∼˜", 0x303, U"=<>anoANO", U"≅≲≳ãñõÃÑÕ"},
    {U".˙·⋅", 0x307, U"=O○", U"≐⊙⊙"},
    {U"○◯", 0x20DD, U"+×x∗*cRC", U"⊕⊗⊗⊛⊛©®©"},
    {U"O", 0, U"+×xX∗*", U"⊕⊗⊗⊗⊛⊛"},
    {U"o", 0, U"+×x", U"⊕⊗⊗"},
    {U"□", 0x20DE, U"+×", U"⊞⊠"},
    {U"^ˆ", 0x302, U"aeiouAEIOU=", U"âêîôûÂÊÎÔÛ≙"},
    {U"'´′’", 0x301, U"aeiouyAEIOU", U"áéíóúýÁÉÍÓÚ"},
    {U"`‘", 0x300, U"aeiouAEIOU", U"àèìòùÀÈÌÒÙ"},
    {U"\"¨", 0x308, U"aeiouyAEIOU", U"äëïöüÿÄËÏÖÜ"},
    {U"°˚", 0x30A, U"aA=", U"åÅ≗"},
    {U",¸", 0x327, U"cC", U"çÇ"},
    {U"‾¯", 0x305, U"+", U"∓"},
    {U"ˇ", 0x30C, U"", U""},
    {U"˘", 0x306, U"", U""},
    {U"→", 0x20D7, U"←", U"↔"},
    {U"\\", 0x20E5, U"", U""},
    {U"Δ", 0, U"=", U"≜"},
};
static_assert(std::ranges::all_of(kOverstrokes, [](const Overstroke& stroke) {
  return stroke.bases.size() == stroke.signs.size();
}));

// Makes one sign of two of the parts, if it can. A slash goes last, as it negates all the rest.
bool join_two(std::u32string& parts) {
  for (size_t row = 1; row <= std::size(kOverstrokes); ++row) {
    const Overstroke& stroke = kOverstrokes[row % std::size(kOverstrokes)];
    const size_t drawn = parts.find_first_of(stroke.shapes);
    for (size_t base = 0; drawn != kNone && base < parts.size(); ++base) {
      const size_t sign = base == drawn ? kNone : stroke.bases.find(parts[base]);
      if (sign == kNone) continue;
      parts[base] = stroke.signs[sign];
      parts.erase(drawn, 1);
      return true;
    }
  }
  return false;
}

char32_t combining_form(char32_t part) {
  for (const Overstroke& stroke : kOverstrokes) {
    if (stroke.shapes.find(part) != kNone) return stroke.combining;
  }
  return 0;
}

// Unicode's sign for the parts, or else a base with combining marks. A part that can be neither
// stands after the base, so none is lost.
std::u32string compose(std::u32string_view parts) {
  if (parts.size() > kMostParts) return std::u32string(parts);
  // A character that is struck twice is only bolder.
  std::u32string distinct;
  for (const char32_t part : parts) {
    if (distinct.find(part) == kNone && part != ' ') distinct += part;
  }
  while (join_two(distinct)) {
  }
  if (distinct.size() < 2) return distinct;

  size_t base = 0;
  while (base < distinct.size() && combining_form(distinct[base]) != 0) ++base;
  if (base == distinct.size())
    base = combining_form(distinct[0]) == kOverstrokes[0].combining ? 1 : 0;
  std::u32string marked(1, distinct[base]);
  std::u32string others;
  for (const char32_t part : distinct.erase(base, 1)) {
    const char32_t mark = combining_form(part);
    (mark == 0 ? others : marked) += mark == 0 ? part : mark;
  }
  return marked + others;
}

bool is_ascii_control(char c) { return is_ascii(c) && c < ' '; }

// Strikes the characters of roff text into columns, and composes each column.
class Overprinter {
 public:
  Overprinter(Arena& arena, Encoding encoding)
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
    char bytes[4];
    for (const char32_t c : cell_) characters_.append(arena_, {bytes, encode_utf8(c, bytes)});
    cell_.clear();
  }

  Arena& arena_;
  Encoding outer_encoding_;
  Encoding encoding_;
  std::u32string cell_;  // the characters that share the current column
  ArenaText characters_;
  Printed result_;
};

[[gnu::noinline]] Printed print_escapes(Arena& arena, std::string_view text, Encoding encoding) {
  // Most are the one glyph that a word of the language stands for.
  const Glyph* glyph =
      text.size() == 4 && text.starts_with("\\(") ? find_glyph(tail(text, 2)) : nullptr;
  if (glyph == nullptr || is_control(glyph->code_point))
    return Overprinter(arena, encoding).print(text);
  char* bytes = arena.allocate(4);
  return {{bytes, encode_utf8(glyph->code_point, bytes)}};
}

}  // namespace

char32_t symbol_font_character(char32_t number) {
  if (number >= 32 && number - 32 < kSymbolLow.size()) return kSymbolLow[number - 32];
  if (number >= 160 && number - 160 < kSymbolHigh.size()) return kSymbolHigh[number - 160];
  return kReplacementCharacter;
}

char32_t in_math_alphabet(char32_t character, Font font) {
  if (!is_bold(font) && !is_italic(font)) return character;
  for (const Alphabet& row : kAlphabets) {
    if (character < row.first || character > row.last) continue;
    const char32_t bold = is_italic(font) ? row.bold_italic : row.bold;
    return (is_bold(font) ? bold : row.italic) + character - row.first;
  }
  return character;
}

constexpr std::array<CharacterClass, 0x80> kAsciiClasses = [] {
  std::array<CharacterClass, 0x80> classes{};
  for (char32_t c = 0; c < classes.size(); ++c) {
    const auto byte = static_cast<char>(c);
    const Form form = is_alpha(byte) ? Form::Letters : is_digit(byte) ? Form::Number : Form::Symbol;
    classes[c] = {form, type_of_sign(c)};
  }
  return classes;
}();

CharacterClass classify_beyond_ascii(char32_t c) {
  // Only Latin, Greek and Cyrillic have an italic in which to set variables.
  const bool has_italic = (c >= 0xC0 && c <= 0x24F) || (c >= 0x370 && c <= 0x52F);
  if (has_italic && is_letter(c)) return {Form::Letters, Type::Ordinary};
  if (c >= U'¼' && c <= U'¾') return {Form::Number, Type::Ordinary};
  if (kLarge.holds(c)) return {Form::Large, Type::Operator};
  return {Form::Symbol, type_of_sign(c)};
}

std::string_view first_cluster(std::string_view characters) {
  size_t size = decode_utf8(characters).size;
  while (size < characters.size()) {
    const DecodedCharacter next = decode_utf8(tail(characters, size));
    if (!is_combining(next.code_point)) break;
    size += next.size;
  }
  return characters.substr(0, size);
}

std::string_view first_character(std::string_view text) {
  return text.substr(0, text[0] == '\\' ? scan_escape(text, 0).end : decode_utf8(text).size);
}

std::string_view spell_backspaces(Arena& arena, std::string_view text) {
  if (text.find('\b') == std::string_view::npos) return text;
  // A character, and the column of its word that the typewriter strikes it in.
  struct Strike {
    size_t column;
    std::string_view character;
  };
  ArenaText spelled;
  while (!text.empty()) {
    std::vector<Strike> strikes;
    for (size_t column = 0; !text.empty() && strikes.size() < kMostParts * kMostParts;) {
      const std::string_view character = first_character(text);
      text.remove_prefix(character.size());
      if (character == "\b") {
        column -= column > 0 ? 1 : 0;
      } else if (character == " " || character == "\"") {
        strikes.push_back({SIZE_MAX, character});
        break;
      } else {
        strikes.push_back({column++, character});
      }
    }
    std::ranges::stable_sort(strikes, {}, &Strike::column);
    for (size_t i = 0; i < strikes.size(); ++i) {
      const bool is_covered = i + 1 < strikes.size() && strikes[i + 1].column == strikes[i].column;
      if (is_covered) spelled.append(arena, "\\z");
      spelled.append(arena, strikes[i].character);
    }
  }
  return spelled.view();
}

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
