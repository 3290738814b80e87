#include "eqn/mandoc/tokens.h"

#include <algorithm>

#include "core/text/ascii.h"
#include "eqn/messages.h"
#include "eqn/statements.h"

namespace eqd::eqn {

const Token& MandocTokens::peek(Enclosure enclosure) {
  while (!next_) {
    const Token token = is_cut_off_ ? Token{} : next_formula_token(reading_, lexer_);
    if (counts(token, enclosure)) next_ = token;
  }
  return *next_;
}

bool MandocTokens::counts(const Token& token, Enclosure enclosure) {
  const auto expect = [&](bool is_expected, const Message& otherwise) {
    if (!is_expected) reading_.report(otherwise, token.position, {token.text});
    return is_expected;
  };
  if (token.is(TokenKind::Close)) return expect(enclosure.list, msg::kBlockNotOpen);
  switch (token.keyword()) {
    case Keyword::Right: return expect(enclosure.fence, msg::kBlockNotOpen);
    case Keyword::Above: return expect(enclosure.pile, msg::kItemOutsideList);
    case Keyword::Size: return read_size(token);
    case Keyword::Left: {
      const std::optional<std::string_view> bracket = read_argument(token);
      argument_ = bracket.value_or("");
      return bracket.has_value();
    }
    case Keyword::Motion: read_argument(token); return false;
    case Keyword::Mark:
    case Keyword::Lineup: return false;
    default: return true;
  }
}

bool MandocTokens::read_size(const Token& keyword) {
  const std::optional<std::string_view> points = read_argument(keyword);
  if (!points) return false;
  argument_ = *points;
  if (std::ranges::all_of(argument_, is_digit)) return true;
  reading_.report(msg::kNotNumeric, keyword.position, {keyword.text});
  return false;
}

std::optional<std::string_view> MandocTokens::read_argument(const Token& keyword) {
  const Token word = lexer_.next();
  if (!word.is(TokenKind::End)) return on_one_line(reading_.context.arena, word.text);
  reading_.report(msg::kEmptyRequest, keyword.position, {keyword.text});
  return std::nullopt;
}

void MandocTokens::cut_off() {
  if (next_ && next_->is_text()) lexer_.put_back(*next_);
  next_.reset();
  is_cut_off_ = true;
}

std::string_view on_one_line(Arena& arena, std::string_view text) {
  if (text.find('\n') == std::string_view::npos) return text;
  char* copy = arena.allocate(text.size());
  std::replace_copy(text.begin(), text.end(), copy, '\n', ' ');
  return {copy, text.size()};
}

}  // namespace eqd::eqn
