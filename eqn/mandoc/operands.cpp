// Operands, the keywords that come before one, and lists, in mandoc's dialect.

#include <utility>

#include "eqn/mandoc/grammar.h"
#include "eqn/messages.h"
#include "eqn/spacing.h"
#include "eqn/statements.h"

namespace eqd::eqn {
namespace {

bool is_word(const Token& token) { return token.is_text() && token.keyword() <= Keyword::Function; }

// A word is one operand only after its operator: `a+b over c+d` is `a + {b over {c+d}}`.
// Appends all parts of a word but the last, and returns that; any other box is its own last part.
Box& spread_word(Box& box, ItemAppender& items) {
  if (!box.is(Kind::Row) || box.grouping != Grouping::Word) return box;
  Box* part = box.body;
  while (part->next != nullptr) items.append(*std::exchange(part, part->next));
  return *part;
}

// Appends the items of another list, which is not to be used again.
void move_items(Box* first, ItemAppender& items) {
  while (first != nullptr) items.append(*std::exchange(first, first->next));
}

}  // namespace

Box& MandocGrammar::read_equation() {
  Box& root = reading_.make(Kind::Row, reading_.equation.position);
  read_items(root, {});
  if (!tokens_.is_cut_off()) return root;

  // Past the limit on depth, the words that remain are kept and their structure is not.
  root.count = 0;
  ItemAppender items(root);
  move_items(root.body, items);
  for (Token token; !(token = next_formula_token(reading_, lexer_)).is(TokenKind::End);) {
    if (is_word(token)) items.append(spread_word(text(token, {}), items));
  }
  return root;
}

bool MandocGrammar::at_operator(Scope scope) {
  return mandoc_binding(peek(scope).keyword()).has_value();
}

bool MandocGrammar::at_operand(Scope scope) {
  const Token& token = peek(scope);
  return !token.is(TokenKind::End) && !token.is(TokenKind::Close) && !at_operator(scope) &&
         token.keyword() != Keyword::Above && token.keyword() != Keyword::Right;
}

MandocGrammar::Phrase MandocGrammar::primary(Scope scope) {
  const Token& token = peek(scope);
  if (token.is(TokenKind::Open)) return braces(scope);
  switch (token.keyword()) {
    case Keyword::Left: return fenced(scope);
    case Keyword::Sqrt: return prefixed(take_as(Kind::Root, scope), scope);
    case Keyword::FontChange:
    case Keyword::Size: return styled(scope);
    case Keyword::Pile: return pile(scope);
    case Keyword::Matrix: return matrix(scope);
    default: break;
  }
  Box& word = text(token, scope);
  tokens_.skip();
  return {&word};
}

// A word is split into atoms only to give each its font, so not where a font has been chosen.
Box& MandocGrammar::text(const Token& token, Scope scope) {
  AtomMaker atoms(reading_, {scope.font, scope.has_font}, token.position);
  if (token.word != nullptr) return atoms.known_word(*token.word);
  if (token.is(TokenKind::Quoted) || scope.has_font) {
    return atoms.quoted(on_one_line(reading_.context.arena, token.text));
  }
  Box& word = make(Kind::Row, token.position, scope);
  word.grouping = Grouping::Word;
  split_as_mandoc(reading_, token, word);
  return word.count == 1 ? *word.body : word;
}

// What an operator with nothing before it works on.
Box& MandocGrammar::empty_operand(Scope scope) {
  const Token& keyword = peek(scope);
  reading_.report(msg::kMissingBox, keyword.position, {keyword.text});
  Box& empty = make(Kind::Atom, keyword.position, scope);
  empty.form = Form::Quoted;
  return empty;
}

// An accent after a list goes outside the font, size, pile or matrix that the list is given to.
//   bold x hat    is   bold {x hat}
//   bold {x} hat  is   {bold {x}} hat
bool MandocGrammar::is_whole_without_accents(Kind prefix, Ending operand) {
  if (prefix == Kind::Root) return false;
  const bool is_style = prefix == Kind::Font || prefix == Kind::Size;
  return operand == Ending::Brace || (operand == Ending::Group && is_style);
}

// The ending is that of the prefix and its operand together.
MandocGrammar::Phrase MandocGrammar::prefix_operand(Kind prefix, Scope scope) {
  check_depth(0, scope);
  if (!at_operand(scope) && !at_operator(scope)) {
    return {&reading_.make(Kind::Missing, peek(scope).position)};
  }
  const Phrase first = at_operator(scope) ? Phrase{&empty_operand(scope)} : primary(scope);
  if (is_whole_without_accents(prefix, first.ending)) return {first.box, Ending::Group};
  const Phrase operand = extend(first, Binding::Accent, scope);
  if (operand.ending != Ending::Open) return {operand.box};
  return {operand.box, prefix == Kind::Root ? Ending::Compound : Ending::Open};
}

// Gives a Root, Font or Size its body.
MandocGrammar::Phrase MandocGrammar::prefixed(Box& box, Scope scope) {
  Scope inside = scope.deeper();
  inside.font = box.font;
  inside.has_font = box.sets_font;
  if (box.is(Kind::Root)) inside.in_compound = true;
  const Phrase operand = prefix_operand(box.kind, inside);
  box.body = adopt(box, *operand.box);
  if (!box.is(Kind::Root)) box.type = box.body->type;
  return {&box, operand.ending};
}

MandocGrammar::Phrase MandocGrammar::styled(Scope scope) {
  const Word& word = *peek(scope).word;
  Box& box = take_as(word.keyword == Keyword::Size ? Kind::Size : Kind::Font, scope);
  if (box.is(Kind::Size)) {
    box.amount = parse_integer(tokens_.argument()).value_or(0);
  } else {
    box.font_change = word.font_change;
    box.font = box.font_change == FontChange::Fat ? Font::Bold : changed_face({}, {}, box).font;
    box.sets_font = true;
  }
  return prefixed(box, scope);
}

// The first row is any operand, and each `above` starts a list. So in `pile {a above b}`, the
// opening brace is the first row's and the closing one the last row's.
MandocGrammar::Phrase MandocGrammar::pile(Scope scope) {
  const Alignment alignment = peek(scope).word->alignment;
  Box& box = take_as(Kind::Pile, scope);
  box.alignment = alignment;
  Scope inside = scope.deeper();
  inside.enclosure.pile = true;
  ItemAppender rows(box);
  Phrase row = prefix_operand(Kind::Pile, inside);
  if (!row.box->is(Kind::Missing)) rows.append(*row.box);
  while (row.ending != Ending::Group && peek(inside).keyword() == Keyword::Above) {
    row = braces(inside);
    rows.append(*row.box);
    if (row.ending == Ending::Brace) row.ending = Ending::Group;
  }
  return {&box, row.ending};
}

// Whatever the list after `matrix` holds are its columns.
MandocGrammar::Phrase MandocGrammar::matrix(Scope scope) {
  Box& box = take_as(Kind::Matrix, scope);
  const Phrase operand = prefix_operand(Kind::Matrix, scope.deeper());
  ItemAppender columns(box);
  if (operand.box->is(Kind::Row)) {
    box.grouping = Grouping::Braces;
    move_items(operand.box->body, columns);
  } else if (!operand.box->is(Kind::Missing)) {
    columns.append(*operand.box);
  }
  return {&box, operand.ending};
}

// The list after `{` or `above`.
MandocGrammar::Phrase MandocGrammar::braces(Scope scope) {
  Box& row = take_as(Kind::Row, scope);
  row.grouping = Grouping::Braces;
  Scope inside = scope.deeper();
  inside.enclosure.list = true;
  read_items(row, inside);
  if (!peek(inside).is(TokenKind::Close)) return {&row, Ending::Open};
  tokens_.skip();
  return {&row, Ending::Brace};
}

MandocGrammar::Phrase MandocGrammar::fenced(Scope scope) {
  Box& box = take_as(Kind::Fenced, scope);
  box.type = Type::Inner;
  Extras& fences = reading_.extras_of(box);
  fences.left = &AtomMaker(reading_, {}, box.position).fence(tokens_.argument(), Type::Opening);
  Scope inside = scope.deeper();
  inside.enclosure.list = inside.enclosure.fence = true;
  read_items(box, inside);
  const Token end = peek(inside);
  if (!end.is(TokenKind::Close) && end.keyword() != Keyword::Right) return {&box, Ending::Open};
  tokens_.skip();
  if (end.is(TokenKind::Close)) return {&box, Ending::Brace};
  if (const std::optional<std::string_view> bracket = tokens_.read_argument(end)) {
    fences.right = &AtomMaker(reading_, {}, end.position).fence(*bracket, Type::Closing);
  }
  return {&box, Ending::Group};
}

// Reads up to the first word that ends this list or one around it.
void MandocGrammar::read_items(Box& list, Scope scope) {
  check_depth(0, scope);
  ItemAppender items(list);
  if (at_operator(scope)) items.append(*extend({&empty_operand(scope)}, Binding::Over, scope).box);
  while (at_operand(scope)) {
    const Phrase first = primary(scope);
    const Phrase last{&spread_word(*first.box, items), first.ending};
    items.append(*extend(last, Binding::Over, scope).box);
  }
  settle_types(list);
}

}  // namespace eqd::eqn
