#include "programs/eqdoc-tree/search/folding.h"

#include <utf8proc.h>

#include <cstddef>
#include <cstdint>

namespace eqd::site {
namespace {

constexpr int32_t kReplacement = 0xFFFD;

// Takes the first character off the text, and returns it in lower case.
int32_t take_lower(std::string_view& text) {
  int32_t character = static_cast<unsigned char>(text[0]);
  if (character < 0x80) {
    text.remove_prefix(1);
    return character >= 'A' && character <= 'Z' ? character + ('a' - 'A') : character;
  }
  const utf8proc_ssize_t size =
      utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()),
                       static_cast<utf8proc_ssize_t>(text.size()), &character);
  text.remove_prefix(size > 0 ? static_cast<size_t>(size) : 1);
  return size > 0 ? utf8proc_tolower(character) : kReplacement;
}

void append_utf8(int32_t character, std::string& out) {
  if (character < 0x80) return out.push_back(static_cast<char>(character));
  utf8proc_uint8_t bytes[4];
  const auto size = static_cast<size_t>(utf8proc_encode_char(character, bytes));
  out.append(reinterpret_cast<const char*>(bytes), size);
}

bool is_separator(int32_t character) {
  constexpr std::string_view kSeparators = "-_.:/=()";
  return character <= ' ' ||
         (character < 0x80 && kSeparators.find(static_cast<char>(character)) != kSeparators.npos);
}

enum class Script : uint8_t { None, Spaced, Unspaced };

// Thai, kana and Han have no spaces.
Script script_of(int32_t c) {
  if (c < 0x80)
    return (c >= 'a' && c <= 'z') || (c >= '0' && c <= '9') ? Script::Spaced : Script::None;
  const utf8proc_category_t category = utf8proc_category(c);
  if (category < UTF8PROC_CATEGORY_LU || category > UTF8PROC_CATEGORY_NO) return Script::None;
  const bool is_unspaced =
      (c >= 0xE00 && c <= 0xE7F) || (c >= 0x3040 && c <= 0x9FFF) || (c >= 0xF900 && c <= 0xFAFF);
  return is_unspaced ? Script::Unspaced : Script::Spaced;
}

}  // namespace

std::string folded_name(std::string_view name) {
  std::string folded;
  bool is_parted = false;
  while (!name.empty()) {
    const int32_t character = take_lower(name);
    if (is_separator(character)) {
      is_parted = !folded.empty();
      continue;
    }
    if (is_parted) folded += '-';
    is_parted = false;
    append_utf8(character, folded);
  }
  return folded.empty() ? "-" : folded;
}

std::string reversed(std::string_view text) {
  std::string result;
  for (size_t start = text.size(); start-- > 0;) {
    if ((text[start] & 0xC0) == 0x80) continue;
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
    const int32_t character = take_lower(text);
    const Script next = script_of(character);
    if (next != script && script != Script::None) add_word();
    const size_t here = letters_.size();
    if (next != Script::None) append_utf8(character, letters_);
    if (next == script && script == Script::Unspaced) add_word();
    if (next != script || script == Script::Unspaced) start = here;
    script = next;
  }
  if (script != Script::None) add_word();
  return words_;
}

}  // namespace eqd::site
