#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "core/text/ascii.h"

// man(7) has no macro for a cross reference, only the convention of writing name(3).
namespace eqd {

constexpr bool is_in_manual_name(char c) { return is_alnum(c) || is_one_of(c, "_-.:+@"); }

// The 3ssl of a text that starts with (3ssl); empty if it starts otherwise.
constexpr std::string_view leading_section(std::string_view text) {
  if (text.starts_with("(n)")) return slice(text, 1, 2);
  if (!text.starts_with('(') || !is_digit(peek(text, 1)) || is_digit(peek(text, 2))) return {};
  size_t end = 2;
  while (is_alnum(peek(text, end))) ++end;
  return peek(text, end) == ')' ? slice(text, 1, end) : "";
}

// A reference may be spread over several macros, fonts and escapes, so it is found in the
// decoded text of a whole paragraph. Every output that links uses this one finder.

// A stretch of a paragraph in one style. It ends where the next starts, and may be empty.
struct TextRun {
  size_t offset = 0;
  bool is_set_off = false;  // by a font other than roman, or by a role
  bool is_linked = false;   // already in a link: nothing is found in it or across it
};

enum class ReferenceKind : uint8_t { Manual, Url };

struct Reference {
  ReferenceKind kind = ReferenceKind::Manual;
  size_t begin = 0;  // the bytes to link: all of "ls(1)", or the URL
  size_t end = 0;
  std::string_view name{};     // "ls", or the whole URL; a view of the text
  std::string_view section{};  // "1"; empty for a URL
  // Whether the name has a style of its own. Otherwise "sleep(1)" may well be a call, and
  // should be linked only if that manual is known to exist.
  bool is_set_off = false;
};

// Appends the references in `text`, which is plain UTF-8, in order; none overlap. `runs` are in
// the order of their offsets, and text before the first is roman. Takes linear time.
void find_references(std::string_view text, std::span<const TextRun> runs,
                     std::vector<Reference>& found);

// Whether following a link to this plain-text URL cannot run script: it is relative,
// or its scheme is not one that carries code, however it is spaced or capitalised.
bool is_safe_url(std::string_view url);

// Whether a scheme, with its colon, is one of the few that text is linked for unasked.
bool is_web_scheme(std::string_view scheme);

// A link that spans many words, lines or paragraphs repeats its address for each piece. So that
// the output grows in step with the page, a very long address is given only to the first few.
class LinkPieces {
 public:
  // Counts a piece. Links are told apart by where their addresses are stored.
  bool may_link(std::string_view address) {
    return address.size() <= kUsualBytes || ++pieces_[address.data()] <= kMostPieces;
  }

 private:
  static constexpr size_t kUsualBytes = 256;
  static constexpr size_t kMostPieces = 16;

  std::unordered_map<const char*, size_t> pieces_;
};

// Of the two templates that `-O man=` may have, the first is for pages in the working directory.
std::string_view choose_template(std::string_view templates, std::string_view name,
                                 std::string_view section);

}  // namespace eqd
