// Operands, and the operators that come before and after them.

// The operators that follow an operand.
#include "eqn/grammar.h"

#include <optional>

namespace eqd::eqn {
namespace {

// The prefixes bind too: `sqrt` as Binding::Sqrt; fonts, sizes and motions as Binding::Style.
constexpr std::optional<Binding> binding_of(Keyword keyword) {
  switch (keyword) {
    case Keyword::AccentWith: return Binding::Accent;
    case Keyword::Accent: return Binding::Mark;
    case Keyword::Sub:
    case Keyword::Sup: return Binding::Script;
    case Keyword::Over:
    case Keyword::SmallOver: return Binding::Over;
    case Keyword::From:
    case Keyword::To: return Binding::Limits;
    default: return std::nullopt;
  }
}

// The size of a word less the commas, and the brackets that it did not open, at its end.
size_t script_size(std::string_view word) {
  if (word.find_first_of("([\\") != std::string_view::npos) return word.size();
  const size_t last = word.find_last_not_of(",;)]");
  return last == std::string_view::npos ? word.size() : last + 1;
}

// In hundredths of an em: the widths of GNU eqn's thick and thin spaces.
constexpr int kTildeWidth = 28;
constexpr int kCircumflexWidth = 17;
constexpr int kBigPoints = 5;

}  // namespace

Box& Grammar::read_equation() {
  advance();
  Box& root = make(Kind::Row, token_);
  read_items(root, {});
  if (too_deep_) append_rest_flat(root);
  return root;
}

void Grammar::advance() {
  if (too_deep_) {
    token_ = {};
  } else if (!lexer_.read_usual(token_)) {
    token_ = next_formula_token(parse_, lexer_);
  }
}

void Grammar::give_up_depth() {
  parse_.context.diagnostics.report_limit(Limit::Nesting, token_.position);
  lexer_.put_back(std::exchange(token_, {}));
  too_deep_ = true;
}

Box& Grammar::wrap(Kind kind, const Token& token, Box& body) {
  Box& box = make(kind, token);
  box.body = adopt(box, body);
  box.type = body.is(Kind::Space) ? Type::Ordinary : body.type;
  return box;
}

Box& Grammar::missing(const Token& keyword) {
  if (!too_deep_) parse_.report(msg::kMissingBox, keyword.position, {keyword.text});
  return make(Kind::Missing, keyword);
}

Box& Grammar::operand(const Token& keyword, Binding binding) {
  const Nested nested(*this, 2);
  if (at_list_end() || at_stray_word() || binding_of(token_.keyword())) return missing(keyword);
  return as_unit(expression(binding));
}

inline Box& Grammar::plain_word() {
  const std::string_view text(token_.text.data(), token_.text.size());
  const Position position = token_.position;
  advance();
  return AtomMaker(parse_, font_, position).word(text);
}

// An operand, with the operators after it that bind at least as tightly as `binding`.
Box& Grammar::expression(Binding binding) {
  Box* left = token_.is(TokenKind::Word) && token_.word == nullptr ? &plain_word()
              : binding_of(token_.keyword())                       ? &missing(token_)
                                                                   : &primary();
  for (;;) {
    check_depth(left->depth);
    const std::optional<Binding> next = binding_of(token_.keyword());
    if (!next || *next < binding) return *left;
    left = &apply_operator(*left);
  }
}

Box& Grammar::apply_operator(Box& left) {
  switch (binding_of(token_.keyword()).value_or(Binding::Mark)) {
    case Binding::Script: return scripts(left);
    case Binding::Over: return fraction(as_unit(left));
    case Binding::Limits: return limits(as_unit(left));
    default: return accented(token_.word->accent == Accent::Prime ? left : as_unit(left));
  }
}

// Nobody who writes `(x sub 1, x sub 2)` means the comma or the bracket to be lowered. But -ms
// documents were proofread with eqn, which lowers them, so there the whole word is the script.
Box& Grammar::script(Binding binding) {
  const Token keyword = take();
  const bool may_part = token_.is(TokenKind::Word) && !parse_.scripts_take_whole_words;
  const size_t size = may_part ? script_size(token_.text) : token_.text.size();
  if (size < token_.text.size()) {
    lexer_.put_back({TokenKind::Word, token_.text.substr(size), token_.position});
    token_.text = token_.text.substr(0, size);
  }
  return operand(keyword, binding);
}

// Both group to the right, but in `x sub i sup 2` both belong to x.
Box& Grammar::scripts(Box& base) {
  Box& box = wrap(Kind::Scripts, token_, base);
  if (token_.keyword() == Keyword::Sub) {
    Box* lower = &script(Binding::Style);
    const Nested nested(*this, 1);
    check_depth(lower->depth);
    if (token_.keyword() == Keyword::Sub) lower = &scripts(*lower);
    box.lower = adopt(box, *lower);
  }
  if (token_.keyword() == Keyword::Sup) box.upper = adopt(box, script(Binding::Script));
  return box;
}

Box& Grammar::limits(Box& base) {
  Box& box = wrap(Kind::Limits, token_, base);
  if (token_.keyword() == Keyword::From) {
    Box* lower = &operand(take(), Binding::Over);
    const Nested nested(*this, 1);
    check_depth(lower->depth);
    if (token_.keyword() == Keyword::From) lower = &limits(*lower);
    box.lower = adopt(box, *lower);
  }
  if (token_.keyword() == Keyword::To) box.upper = adopt(box, operand(take(), Binding::Limits));
  return box;
}

Box& Grammar::fraction(Box& numerator) {
  Box& box = make(Kind::Fraction, token_);
  box.type = Type::Inner;
  box.small = token_.keyword() == Keyword::SmallOver;
  box.upper = adopt(box, numerator);
  box.lower = adopt(box, operand(take(), Binding::Sqrt));
  return box;
}

Box& Grammar::accented(Box& base) {
  const Token keyword = take();
  Box& box = wrap(Kind::Accented, keyword, base);
  box.accent = keyword.word->accent;
  box.text = keyword.word->text;
  box.amount = 1;
  box.font = Font::Roman;
  box.sets_font = true;
  if (keyword.keyword() == Keyword::AccentWith) {
    Box*& mark = box.accent == Accent::Above ? box.upper : box.lower;
    mark = adopt(box, operand(keyword, Binding::Operand));
  }
  return box;
}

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
  AtomMaker atoms(parse_, font_, token.position);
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
  const FontChange change = keyword.word->font_change;
  if (change == FontChange::Named && !token_.is_text()) return as_plain_word(keyword);
  const std::string_view name = change == FontChange::Named ? take().text : "";
  const FontChoice outer =
      std::exchange(font_, changed_font(parse_.state.globals, font_, change, name));
  Box& box = prefixed(Kind::Font, keyword, Binding::Style);
  box.font_change = change;
  box.text = name;
  font_ = outer;
  return box;
}

Box& Grammar::size(const Token& keyword) {
  const bool big = keyword.keyword() == Keyword::Big;
  const std::optional<int> points = big ? kBigPoints : parse_integer(token_.text);
  if (!points) {
    parse_.report(msg::kNotNumeric, keyword.position, {keyword.text});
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
    parse_.report(msg::kNotNumeric, keyword.position, {keyword.text});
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
  AtomMaker atoms(parse_, font_, word.position);
  const bool splits = keyword.keyword() == Keyword::Split && !word.text.empty();
  return splits ? atoms.word(word.text) : atoms.quoted(word.text);
}

// A keyword without its arguments was most likely meant as a word.
Box& Grammar::as_plain_word(Token keyword) {
  keyword.word = nullptr;
  return text(keyword);
}

}  // namespace eqd::eqn
