#pragma once

#include <string>
#include <string_view>

#include "core/text/ascii.h"

// Questions about roff text, as a Text node holds it.
namespace eqd {

class Arena;
struct Node;

// Whether the text ends in . ! or ?, perhaps followed by closing quotes and brackets.
bool has_sentence_end(std::string_view text);
// As has_sentence_end(), without a call for most texts.
inline bool ends_sentence(std::string_view text) {
  static constexpr ByteSet kLast(".!?\"')]");
  return !text.empty() && kLast.holds(text.back()) &&
         (text.back() == '.' || has_sentence_end(text));
}

// The words below `node`, trimmed and joined by spaces, with their escapes kept.
std::string_view joined_words(Arena& arena, const Node& node);

// UTF-8 for what the text prints: glyphs resolved, other escapes and controls dropped.
void append_plain_text(std::string_view text, std::string& out);

// The escape \[uXXXX] for a character.
class Spelling {
 public:
  explicit Spelling(char32_t code_point);
  std::string_view view() const { return {bytes_, size_}; }

 private:
  char bytes_[10] = {'\\', '[', 'u'};
  size_t size_ = 3;
};

// Appends printable ASCII and tabs as they are, and any other character as \[uXXXX].
void append_spelled_in_ascii(std::string_view text, std::string& out);

// The title of a manual section, such as "Games Manual" for "6"; empty if unknown.
std::string_view volume_title(std::string_view section);

// With U+FFFD for each of U+FDD0 to U+FDEF, U+FFFE, U+FFFF and their kin in the other planes.
std::string without_noncharacters(std::string_view text);

}  // namespace eqd
