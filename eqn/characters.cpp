#include "eqn/characters.h"

#include <array>

#include "core/text/ascii.h"
#include "core/text/character_set.h"
#include "core/text/escape.h"
#include "core/text/unicode.h"

namespace eqd::eqn {
namespace {

// Code points of one class.
struct Range {
  char32_t first;
  char32_t last;
  Type type;
};

constexpr CharacterSet kLarge = U"∏∐∑∫∬∭∮∯∰⋀⋁⋂⋃⨀⨁⨂⨄⨆";
constexpr CharacterSet kBinary = U"+−±∓×÷·⋅∗∘∙•∖∧∨∩∪⊎⊓⊔⊕⊖⊗⊘⊙⊛⊞⊠⋄⋆≀†‡";
constexpr CharacterSet kRelations = U"=<>:⊬⊭∈∉∊∋∌∍∝∣∤∥∦⊥⊢⊣⊨";
constexpr CharacterSet kOpening = U"([{⌈⌊⟨〈⟦";
constexpr CharacterSet kClosing = U")]}⌉⌋⟩〉⟧!";
constexpr Range kRanges[] = {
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
  for (const Range& range : kRanges) {
    if (c >= range.first && c <= range.last) return range.type;
  }
  return Type::Ordinary;
}

// The alphabets that have an italic: Latin, Greek and Cyrillic.
constexpr bool is_letter(char32_t c) {
  if (c < 0x80) return is_alpha(static_cast<char>(c));
  if (c == U'×' || c == U'÷') return false;
  return (c >= 0xC0 && c <= 0x24F) || (c >= 0x370 && c <= 0x52F);
}

constexpr CharacterClass class_of(char32_t character) {
  if (is_letter(character)) return {Form::Letters, Type::Ordinary};
  if ((character >= '0' && character <= '9') || (character >= U'¼' && character <= U'¾')) {
    return {Form::Number, Type::Ordinary};
  }
  if (character >= 0x80 && kLarge.holds(character)) return {Form::Large, Type::Operator};
  return {Form::Symbol, type_of_sign(character)};
}

}  // namespace

constexpr std::array<CharacterClass, 0x80> kAsciiClasses = [] {
  std::array<CharacterClass, 0x80> classes{};
  for (char32_t c = 0; c < classes.size(); ++c) classes[c] = class_of(c);
  return classes;
}();

CharacterClass classify_beyond_ascii(char32_t character) { return class_of(character); }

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

}  // namespace eqd::eqn
