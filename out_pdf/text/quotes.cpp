#include "out_pdf/text/quotes.h"

#include <algorithm>
#include <string>

#include "core/text/ascii.h"

namespace eqd::print {
namespace {

constexpr size_t kLongestQuotation = 40;  // in pieces
constexpr size_t kNone = std::string_view::npos;

std::string_view roman_text(const Piece& piece) {
  return piece.run != nullptr && piece.is_roman ? piece.run->text : "";
}

// The last `mark` in a word, if it is not an apostrophe inside it.
size_t find_closing(std::string_view word, std::string_view mark) {
  const size_t at = word.rfind(mark);
  if (at == kNone) return kNone;
  return at + mark.size() < word.size() && is_alnum(word[at + mark.size()]) ? kNone : at;
}

void replace(Studio& studio, Piece& piece, size_t at, size_t size, std::string_view with) {
  std::string text(piece.run->text);
  const auto runs =
      studio.shaper.shape(text.replace(at, size, with), {}, {studio.context.diagnostics, {}});
  if (runs.size() != 1) return;
  piece.width += (runs[0].width - piece.run->width) * piece.size;
  piece.run = runs.data();
}

// The first piece has a grave accent at `start`.
void curl_pair(Studio& studio, std::span<Piece> pieces, size_t start) {
  const bool is_double = roman_text(pieces[0]).substr(start).starts_with("``");
  const std::string_view mark = is_double ? "''" : "'";
  for (Piece& piece : pieces) {
    const size_t from = &piece == pieces.data() ? start + mark.size() : 0;
    const std::string_view rest = roman_text(piece).substr(from);
    if (rest.find('`') != kNone) return;
    const size_t end = find_closing(rest, mark);
    if (end == kNone) continue;
    replace(studio, piece, from + end, mark.size(), is_double ? "”" : "’");
    return replace(studio, pieces[0], start, mark.size(), is_double ? "“" : "‘");
  }
}

}  // namespace

void curl_quotes(Studio& studio, std::span<Piece> pieces) {
  for (size_t i = 0; i < pieces.size(); ++i) {
    const std::string_view word = roman_text(pieces[i]);
    const size_t start = word.starts_with('(') ? 1 : 0;
    if (start >= word.size() || word[start] != '`') continue;
    curl_pair(studio, pieces.subspan(i, std::min(kLongestQuotation, pieces.size() - i)), start);
  }
}

}  // namespace eqd::print
