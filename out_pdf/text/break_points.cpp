#include "out_pdf/text/break_points.h"

#include <optional>

#include "core/text/ascii.h"
#include "core/text/unicode.h"
#include "out_pdf/text/pieces.h"

namespace eqd::print {
namespace {

bool has_letters_at(std::string_view word, size_t start) {
  return start + 3 <= word.size() && is_alpha(word[start]) && is_alpha(word[start + 1]) &&
         is_alpha(word[start + 2]);
}

// For the place after the byte at `at`, in a word that goes on.
std::optional<double> cost_after(std::string_view word, size_t at, bool is_long, bool is_prose) {
  const char c = word[at];
  if (c == '-' && (is_prose || is_long) && at >= 3 && has_letters_at(word, at - 3) &&
      has_letters_at(word, at + 1)) {
    return is_prose ? cost::kAfterHyphen : cost::kAfterSign;
  }
  if (!is_long || at == 0 || !is_alnum(word[at + 1])) return {};
  if (c == '/' || c == '|' || c == ',') return cost::kAfterSlash;
  if (std::string_view("._=:&?;").find(c) != std::string_view::npos) return cost::kAfterSign;
  return {};
}

}  // namespace

WordPart first_part(std::string_view word, bool is_long, bool is_prose) {
  for (size_t at = 0; at < word.size();) {
    if (is_alnum(word[at])) {
      ++at;
      continue;
    }
    const auto [character, size] = decode_utf8(word.substr(at));
    if (facts_of(character).is_unspaced) return {at == 0 ? size : at, cost::kAnywhere};
    if (at + size == word.size()) break;
    if (character == U'—' && at > 0) return {at + size, cost::kRelation};
    if (const auto found = cost_after(word, at, is_long, is_prose)) return {at + 1, *found};
    at += size;
  }
  return {word.size(), cost::kAnywhere};
}

}  // namespace eqd::print
