// Operands, and the keywords that come before one.

#include "eqn/grammar.h"
#include "eqn/messages.h"
#include "eqn/statements.h"

namespace eqd::eqn {
namespace {

// In hundredths of an em: the widths of GNU eqn's thick and thin spaces.
constexpr int kTildeWidth = 28;
constexpr int kCircumflexWidth = 17;
constexpr int kBigPoints = 5;

}  // namespace

Box& Grammar::primary() {
  const Token token = take();
  if (token.is(TokenKind::Open)) return braces(token);
  if (token.is(TokenKind::Space)) return space(token);
  switch (token.keyword()) {
    case Keyword::Sqrt: return prefixed(Kind::Root, token, Binding::Sqrt);
    case Keyword::VCenter: return prefixed(Kind::Centred, token, Binding::Style);
    case Keyword::FontChange: return font_change(token);
    case Keyword::Size:
    case Keyword::Big: return size(token);
    case Keyword::Motion: return motion(token);
    case Keyword::Type: return typed(token);
    case Keyword::Special: return special(token);
    case Keyword::Split:
    case Keyword::NoSplit: return resplit(token);
    case Keyword::Left: return fenced(token);
    case Keyword::Pile: return pile(token);
    case Keyword::Matrix: return matrix(token);
    case Keyword::Mark: return make(Kind::Mark, token);
    case Keyword::Lineup: return make(Kind::Lineup, token);
    default: return text(token);
  }
}

Box& Grammar::text(const Token& token) {
  AtomMaker atoms(reading_, face_, token.position);
  if (token.is(TokenKind::Quoted)) return atoms.quoted(token.text);
  return token.word == nullptr ? atoms.word(token.text) : atoms.known_word(*token.word);
}

Box& Grammar::space(const Token& token) {
  Box& box = make(Kind::Space, token);
  box.text = token.text;
  box.amount = token.text == "~" ? kTildeWidth : kCircumflexWidth;
  box.type = Type::Suppress;
  return box;
}

Box& Grammar::prefixed(Kind kind, const Token& keyword, Binding binding) {
  Box& box = wrap(kind, keyword, operand(keyword, binding));
  if (kind == Kind::Root) box.type = Type::Ordinary;
  return box;
}

Box& Grammar::font_change(const Token& keyword) {
  Box change;
  change.font_change = keyword.word->font_change;
  if (change.font_change == FontChange::Named) {
    if (!token_.is_text()) return as_plain_word(keyword);
    change.text = take().text;
  }
  const Face outer = std::exchange(face_, changed_face(reading_.state.globals, face_, change));
  Box& box = prefixed(Kind::Font, keyword, Binding::Style);
  box.font_change = change.font_change;
  box.text = change.text;
  face_ = outer;
  return box;
}

Box& Grammar::size(const Token& keyword) {
  const bool big = keyword.keyword() == Keyword::Big;
  const std::optional<int> points = big ? kBigPoints : parse_integer(token_.text);
  if (!points) {
    reading_.report(msg::kNotNumeric, keyword.position, {keyword.text});
    return as_plain_word(keyword);
  }
  const bool relative = big || take().text[0] < '0';
  Box& box = prefixed(Kind::Size, keyword, Binding::Style);
  box.amount = *points;
  box.relative = relative;
  return box;
}

// A motion may stand last, with nothing to move.
Box& Grammar::motion(const Token& keyword) {
  const std::optional<int> distance = parse_integer(token_.text);
  if (!distance) {
    reading_.report(msg::kNotNumeric, keyword.position, {keyword.text});
    return as_plain_word(keyword);
  }
  take();
  Box& box = at_list_end() ? wrap(Kind::Motion, keyword, make(Kind::Missing, keyword))
                           : prefixed(Kind::Motion, keyword, Binding::Style);
  box.direction = keyword.word->direction;
  box.amount = *distance;
  return box;
}

Box& Grammar::typed(const Token& keyword) {
  const std::optional<Type> type = find_type(token_.text);
  if (!type) return as_plain_word(keyword);
  take();
  Box& box = prefixed(Kind::Typed, keyword, Binding::Style);
  box.type = *type;
  return box;
}

Box& Grammar::special(const Token& keyword) {
  if (!token_.is_text()) return as_plain_word(keyword);
  const Token macro = take();
  Box& box = prefixed(Kind::Special, keyword, Binding::Style);
  box.text = macro.text;
  return box;
}

// `split "text"` and `nosplit text`
Box& Grammar::resplit(const Token& keyword) {
  if (!token_.is_text()) return as_plain_word(keyword);
  const Token word = take();
  AtomMaker atoms(reading_, face_, word.position);
  const bool splits = keyword.keyword() == Keyword::Split && !word.text.empty();
  return splits ? atoms.word(word.text) : atoms.quoted(word.text);
}

// A keyword without its arguments was most likely meant as a word.
Box& Grammar::as_plain_word(Token keyword) {
  keyword.word = nullptr;
  return text(keyword);
}

}  // namespace eqd::eqn
