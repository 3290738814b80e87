#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>

namespace eqd {

inline constexpr char32_t kReplacementCharacter = 0xFFFD;
inline constexpr char32_t kNoBreakSpace = 0xA0;

struct DecodedCharacter {
  char32_t code_point;
  size_t size;
};

constexpr bool is_utf8_continuation(char byte) { return (byte & 0xC0) == 0x80; }

// Decodes the first character of non-empty text. Document text is valid UTF-8; a
// sequence that was cut short decodes as U+FFFD, one byte at a time.
constexpr DecodedCharacter decode_utf8(std::string_view text) {
  const auto bits = [&](size_t i) { return static_cast<char32_t>(text[i] & 0x3F); };
  const auto lead = static_cast<char32_t>(static_cast<unsigned char>(text[0]));
  if (lead < 0x80) return {lead, 1};
  if (lead < 0xC2) return {kReplacementCharacter, 1};
  if (lead < 0xE0 && text.size() >= 2) return {(lead & 0x1F) << 6 | bits(1), 2};
  if (lead < 0xF0 && text.size() >= 3) return {(lead & 0x0F) << 12 | bits(1) << 6 | bits(2), 3};
  if (text.size() >= 4) return {(lead & 0x07) << 18 | bits(1) << 12 | bits(2) << 6 | bits(3), 4};
  return {kReplacementCharacter, 1};
}

// Writes one to four bytes and returns their end.
constexpr char* encode_utf8(char32_t code_point, char* out) {
  const auto put = [&](char32_t byte) { *out++ = static_cast<char>(byte); };
  if (code_point < 0x80) {
    put(code_point);
    return out;
  }
  if (code_point < 0x800) {
    put(0xC0 | code_point >> 6);
  } else {
    if (code_point < 0x10000) {
      put(0xE0 | code_point >> 12);
    } else {
      put(0xF0 | code_point >> 18);
      put(0x80 | (code_point >> 12 & 0x3F));
    }
    put(0x80 | (code_point >> 6 & 0x3F));
  }
  put(0x80 | (code_point & 0x3F));
  return out;
}

// The size of the well-formed multibyte sequence that starts `text`, or 0.
constexpr size_t valid_utf8_size(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text[0]);
  if (lead < 0xC2 || lead > 0xF4) return 0;
  const size_t size = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
  if (text.size() < size) return 0;
  for (size_t i = 1; i < size; ++i) {
    if (!is_utf8_continuation(text[i])) return 0;
  }
  const auto second = static_cast<unsigned char>(text[1]);
  const bool overlong = (lead == 0xE0 && second < 0xA0) || (lead == 0xF0 && second < 0x90);
  const bool out_of_range = (lead == 0xED && second > 0x9F) || (lead == 0xF4 && second > 0x8F);
  return overlong || out_of_range ? 0 : size;
}

// C0 and C1 controls, which no output may carry.
constexpr bool is_control(char32_t code_point) {
  return code_point < 0x20 || (code_point >= 0x7F && code_point < 0xA0);
}

// Unicode's general categories, in groups. A Numeral is a number that is no digit, such as ½ or ².
// Other holds controls and the unassigned.
enum class Category : uint8_t { Other, Letter, Mark, Digit, Numeral, Punctuation, Symbol, Space };

// All that eqdoc knows of a character. make_unicode_tables.cpp takes it from utf8proc's data.
struct CharacterFacts {
  uint8_t width;  // in a terminal's columns: 0, 1 or 2
  Category category : 3;
  bool is_right_to_left : 1;
  bool is_unspaced : 1;  // of Chinese or Japanese, whose lines break with no space between words
  bool may_start_line : 1;
  bool may_end_line : 1;
  bool has_small_letter : 1;

  bool operator==(const CharacterFacts&) const = default;
};

struct CasePair {
  char32_t capital;
  char32_t small;
};

extern const uint8_t kFactsPageIndex[0x1100];
extern const CharacterFacts kFactsPages[][256];
extern const std::span<const CasePair> kCasePairs;  // sorted by capital

inline CharacterFacts facts_of(char32_t character) {
  if (character > 0x10FFFF) return {};
  return kFactsPages[kFactsPageIndex[character >> 8]][character & 0xFF];
}

inline size_t character_width(char32_t character) { return facts_of(character).width; }
inline bool is_letter(char32_t character) {
  return facts_of(character).category == Category::Letter;
}

// What a word is made of: letters, their marks, and digits.
inline bool is_in_word(char32_t character) {
  const Category category = facts_of(character).category;
  return category >= Category::Letter && category <= Category::Digit;
}

inline char32_t small_letter(char32_t character) {
  if (!facts_of(character).has_small_letter) return character;
  return std::ranges::lower_bound(kCasePairs, character, {}, &CasePair::capital)->small;
}

// Whether a line of Chinese or Japanese may end between the two: not before "。", nor after "「".
inline bool may_part(char32_t before, char32_t after) {
  return facts_of(before).may_end_line && facts_of(after).may_start_line;
}

inline void append_utf8(char32_t character, std::string& out) {
  char bytes[4];
  out.append(bytes, encode_utf8(character, bytes));
}

void for_each_character(std::string_view text, auto visit) {
  while (!text.empty()) {
    const DecodedCharacter character = decode_utf8(text);
    visit(character.code_point);
    text.remove_prefix(character.size);
  }
}

// Terminal columns of plain UTF-8 text, with no escapes in it.
inline size_t utf8_width(std::string_view text) {
  size_t width = 0;
  for_each_character(text, [&](char32_t character) { width += character_width(character); });
  return width;
}

// A few characters. Beyond ASCII, their low bytes rule out most others without a search.
class CharacterSet {
 public:
  // NOLINTNEXTLINE(google-explicit-constructor): tables spell a set as a literal
  consteval CharacterSet(const char32_t* members) : members_(members) {
    for (const char32_t c : members_) bits_[bit_of(c) / 64] |= uint64_t{1} << c % 64;
  }

  constexpr bool holds(char32_t c) const {
    return (bits_[bit_of(c) / 64] >> c % 64 & 1) != 0 &&
           (c < 0x80 || members_.find(c) != members_.npos);
  }

 private:
  static constexpr char32_t bit_of(char32_t c) { return c < 0x80 ? c : 0x80 + c % 0x100; }

  std::u32string_view members_;
  std::array<uint64_t, 6> bits_{};
};

// The start of a text, of whole characters. A writer that appends a long text piece by piece
// keeps nearly all that the limit on output has room for.
constexpr std::string_view first_piece(std::string_view text) {
  constexpr size_t kPieceBytes = 4096;
  size_t size = kPieceBytes;
  while (size < text.size() && is_utf8_continuation(text[size])) ++size;
  return text.substr(0, size);
}

}  // namespace eqd
