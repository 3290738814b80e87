#include "model/index/anchors.h"

#include <string>

#include "core/text/ascii.h"
#include "core/text/unicode.h"

namespace eqd::model {
namespace {

// For the Latin, Greek and Cyrillic alphabets.
char32_t small_letter(char32_t c) {
  const auto within = [c](char32_t first, char32_t last) { return c >= first && c <= last; };
  if (within('A', 'Z') || within(0xC0, 0xDE) || within(0x391, 0x3AB) || within(0x410, 0x42F))
    return c + 0x20;
  if (within(0x400, 0x40F)) return c + 0x50;
  if (within(0x100, 0x12F) || within(0x14A, 0x177) || within(0x218, 0x21B) || within(0x48A, 0x4BF))
    return c | 1;
  return (within(0x139, 0x148) || within(0x179, 0x17E)) && c % 2 == 1 ? c + 1 : c;
}

bool is_letter_or_digit(char32_t c) {
  if (c < 0x80) return is_alnum(static_cast<char>(c));
  const auto within = [c](char32_t first, char32_t last) { return c >= first && c <= last; };
  return !(c < 0xC0 || c == 0xD7 || c == 0xF7 || within(0x2000, 0x2BFF) || within(0x3000, 0x3004) ||
           within(0x3008, 0x3020) || c == 0x30FB || within(0xFF01, 0xFF0F) ||
           within(0xFF1A, 0xFF20) || within(0xFFF0, 0xFFFF) || within(0x1F000, 0x1FAFF));
}

void for_each_character(std::string_view text, auto visit) {
  while (!text.empty()) {
    const DecodedCharacter character = decode_utf8(text);
    visit(character.code_point);
    text.remove_prefix(character.size);
  }
}

void append(char32_t character, std::string& out) {
  char bytes[4];
  out.append(bytes, encode_utf8(character, bytes));
}

}  // namespace

std::string_view Anchors::for_heading(std::string_view heading) {
  // Each term of the section repeats it.
  constexpr size_t kLongestSlug = 300;
  std::string slug;
  for_each_character(heading, [&](char32_t c) {
    if (slug.size() >= kLongestSlug) return;
    if (c == ' ' || c == '-') slug += '-';
    if (c == '_' || is_letter_or_digit(c)) append(small_letter(c), slug);
  });
  return unique(slug.empty() ? "section" : slug, '-', 1);
}

std::string_view Anchors::for_term(std::string_view name) {
  if (name.ends_with('=')) name.remove_suffix(1);
  std::string anchor;
  for_each_character(name, [&](char32_t c) {
    if (c == '-' || c == '.' || c == '_' || is_letter_or_digit(c)) {
      append(c, anchor);
    } else if (!anchor.empty() && !anchor.ends_with('_')) {
      anchor += '_';
    }
  });
  return unique(anchor.empty() ? "_" : anchor, ':', 2);
}

std::string_view Anchors::unique(std::string_view wanted, char separator, uint32_t first_number) {
  uint32_t& uses = uses_[wanted];
  if (uses++ == 0) return arena_.copy(wanted);
  for (;; ++uses) {
    const std::string numbered =
        std::string(wanted) + separator + std::to_string(uses - 2 + first_number);
    if (uses_.find(numbered) != nullptr) continue;
    reserve(numbered);
    return arena_.copy(numbered);
  }
}

}  // namespace eqd::model
