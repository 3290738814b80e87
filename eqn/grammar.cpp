// The operators that follow an operand.

#include "eqn/grammar.h"

#include <optional>

#include "eqn/messages.h"
#include "eqn/statements.h"

namespace eqd::eqn {
namespace {

using Binding = Grammar::Binding;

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
    token_ = next_formula_token(reading_, lexer_);
  }
}

void Grammar::give_up_depth() {
  reading_.context.diagnostics.report_limit(Limit::Nesting, token_.position);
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
  if (!too_deep_) reading_.report(msg::kMissingBox, keyword.position, {keyword.text});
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
  return AtomMaker(reading_, face_, position).word(text);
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

// Nobody who writes `(x sub 1, x sub 2)` means the comma or the bracket to be lowered. But a
// paper was proofread in eqn's print, where they are, so it means what it says.
Box& Grammar::script(Binding binding) {
  const Token keyword = take();
  const bool may_part = token_.is(TokenKind::Word) && !reading_.is_in_paper;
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

}  // namespace eqd::eqn
