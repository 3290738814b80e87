#include "programs/eqdoc-tree/search/search_index.h"

#include <algorithm>
#include <cstddef>
#include <cstdint>

#include "core/text/ascii.h"
#include "core/text/escaping.h"
#include "core/text/unicode.h"

namespace eqd::site {
namespace {

// Takes the first character off the text, which may be any bytes, and returns it in lower case.
char32_t take_lower(std::string_view& text) {
  const std::string_view start = text;
  const size_t size = is_ascii(text[0]) ? 1 : valid_utf8_size(text);
  text.remove_prefix(std::max<size_t>(size, 1));
  if (size == 1) return static_cast<char32_t>(to_lower(start[0]));
  return size == 0 ? kReplacementCharacter : small_letter(decode_utf8(start).code_point);
}

void append_letter(char32_t character, std::string& out) {
  character < 0x80 ? out.push_back(static_cast<char>(character)) : append_utf8(character, out);
}

bool is_separator(char32_t character) {
  return character <= ' ' ||
         (character < 0x80 && is_one_of(static_cast<char>(character), "-_.:/=()"));
}

enum class Script : uint8_t { None, Spaced, Unspaced };

// Thai has no spaces either, though its lines cannot break just anywhere as those of Chinese do.
Script script_of(char32_t character) {
  if (character < 0x80)
    return is_alnum(static_cast<char>(character)) ? Script::Spaced : Script::None;
  const CharacterFacts facts = facts_of(character);
  if (facts.category < Category::Letter || facts.category > Category::Numeral) return Script::None;
  const bool is_thai = character >= 0xE00 && character <= 0xE7F;
  return facts.is_unspaced || is_thai ? Script::Unspaced : Script::Spaced;
}

}  // namespace

std::string folded_name(std::string_view name) {
  std::string folded;
  bool is_parted = false;
  while (!name.empty()) {
    const char32_t character = take_lower(name);
    if (is_separator(character)) {
      is_parted = !folded.empty();
      continue;
    }
    if (is_parted) folded += '-';
    is_parted = false;
    append_letter(character, folded);
  }
  return folded.empty() ? "-" : folded;
}

std::string unspaced_ranges() {
  constexpr char32_t kEnd = 0x40000;  // of the planes that hold ideographs
  std::string ranges;
  bool is_within = false;
  char32_t last_change = 0;
  for (char32_t character = 0; character <= kEnd; ++character) {
    // Most blocks of 256 are all ideographs or all unassigned, and share one page of facts.
    const size_t page = character >> 8;
    const bool repeats = character % 256 == 0 && character > last_change + 256 &&
                         kFactsPageIndex[page] == kFactsPageIndex[page - 1];
    if (repeats) character += 255;
    if (is_within == (script_of(character) == Script::Unspaced)) continue;
    append_hex(is_within ? character - 1 : character, 1, ranges += is_within ? "-\\u{" : "\\u{");
    ranges += '}';
    is_within = !is_within;
    last_change = character;
  }
  return ranges;
}

std::string reversed(std::string_view text) {
  std::string result;
  for (size_t start = text.size(); start-- > 0;) {
    if (is_utf8_continuation(text[start])) continue;
    result += text.substr(start);
    text = text.substr(0, start);
  }
  return result;
}

const std::vector<std::string_view>& WordSplitter::split(std::string_view text) {
  words_.clear();
  letters_.clear();
  letters_.reserve(2 * text.size());  // more than any change of case needs, so the views stay valid
  Script script = Script::None;
  size_t start = 0;
  const auto add_word = [&] { words_.push_back(std::string_view(letters_).substr(start)); };
  while (!text.empty()) {
    const char32_t character = take_lower(text);
    const Script next = script_of(character);
    if (next != script && script != Script::None) add_word();
    const size_t here = letters_.size();
    if (next != Script::None) append_letter(character, letters_);
    if (next == script && script == Script::Unspaced) add_word();
    if (next != script || script == Script::Unspaced) start = here;
    script = next;
    if (script != Script::Spaced) continue;
    // The rest of most words needs no folding.
    const auto is_folded = [](char c) { return is_lower(c) || is_digit(c); };
    const std::string_view run(text.begin(), std::ranges::find_if_not(text, is_folded));
    letters_ += run;
    text.remove_prefix(run.size());
  }
  if (script != Script::None) add_word();
  return words_;
}

}  // namespace eqd::site
