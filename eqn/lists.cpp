// Rows, brackets, piles and matrices.

#include "eqn/grammar.h"

namespace eqd::eqn {
namespace {

constexpr int kTabWidth = 100;

// Whether a script or a prime was given a whole word, though it goes on the last atom: `(a+b) sup
// 2`.
bool follows_word(const Box& box) {
  const bool trails =
      box.is(Kind::Scripts) || (box.is(Kind::Accented) && box.accent == Accent::Prime);
  return trails && (is_word(*box.body) || follows_word(*box.body));
}

// Appends all parts of the word but the last, which `box` keeps.
void peel_word(ItemAppender& items, Box& box) {
  if (is_word(*box.body)) {
    box.body = &items.append_all_but_last(box.body->body);
  } else {
    peel_word(items, *box.body);
  }
  box.type = box.body->type;
  box.joined = true;
}

}  // namespace

bool Grammar::at_list_end() const {
  return token_.is(TokenKind::End) || (token_.is(TokenKind::Close) && scope_.in_braces) ||
         (token_.keyword() == Keyword::Above && scope_.in_pile) ||
         (token_.keyword() == Keyword::Right && scope_.in_fence);
}

bool Grammar::at_stray_word() const {
  return token_.is(TokenKind::Close) || token_.keyword() == Keyword::Above ||
         token_.keyword() == Keyword::Right;
}

void Grammar::read_items(Box& list, Scope scope) {
  const Scope outer = std::exchange(scope_, scope);
  const Nested nested(*this, 1);
  ItemAppender items(list);
  while (!at_list_end()) {
    if (token_.after_tab && depth_ == 1) {
      Box& tab = space({.text = "\t", .position = token_.position});
      tab.amount = kTabWidth;
      items.append(tab);
    }
    if (at_stray_word()) {
      skip_stray_word(items);
    } else {
      append_item(items, expression(Binding::Limits));
    }
  }
  settle_types(list);
  scope_ = outer;
}

// The atoms of a word go straight into the list, unless an operator has taken the word.
void Grammar::append_item(ItemAppender& items, Box& item) {
  if (is_word(item)) return items.append_all(item.body);
  if (follows_word(item)) peel_word(items, item);
  items.append(item);
}

// Makes a box an operand. A word then stands by itself, so the sign of `-x over 2` is unary.
Box& Grammar::as_unit(Box& box) {
  if (is_word(box)) settle_types(box);
  if (!follows_word(box)) return box;
  Box& word = parse_.make(Kind::Row, box.position);
  word.grouping = Grouping::Word;
  ItemAppender items(word);
  append_item(items, box);
  settle_types(word);
  return word;
}

// The bracket of a `right` that has no `left` is still printed.
void Grammar::skip_stray_word(ItemAppender& items) {
  const Token stray = take();
  const bool is_above = stray.keyword() == Keyword::Above;
  parse_.report(is_above ? msg::kItemOutsideList : msg::kBlockNotOpen, stray.position,
                {stray.text});
  if (stray.keyword() != Keyword::Right || (token_.is(TokenKind::Close) && scope_.in_braces))
    return;
  if (Box* bracket = fence(stray, Type::Closing)) items.append(*bracket);
}

void Grammar::close_brace(const Token& open) {
  if (token_.is(TokenKind::Close)) {
    take();
  } else if (!too_deep_) {
    parse_.check_failed(msg::kUnclosedBrace, open.position);
  }
}

Box& Grammar::braces(const Token& open) {
  Box& row = make(Kind::Row, open);
  row.grouping = Grouping::Braces;
  read_items(row, {.in_braces = true});
  close_brace(open);
  return row;
}

// Without a `right`, the bracket covers the rest of the list that it stands in.
Box& Grammar::fenced(const Token& keyword) {
  Box& box = make(Kind::Fenced, keyword);
  Extras& fences = parse_.extras_of(box);
  fences.left = fence(keyword, Type::Opening);
  read_items(box, {scope_.in_braces, scope_.in_pile, true});
  if (token_.keyword() == Keyword::Right) fences.right = fence(take(), Type::Closing);
  box.type = Type::Inner;
  return box;
}

Box* Grammar::fence(const Token& keyword, Type side) {
  if (token_.is(TokenKind::End)) {
    if (!too_deep_) parse_.report(msg::kEmptyRequest, keyword.position, {keyword.text});
    return nullptr;
  }
  std::string_view text = token_.is(TokenKind::Space) ? "" : token_.text;
  if (token_.word != nullptr && token_.keyword() == Keyword::Symbol && text != "nothing") {
    text = token_.word->text;
  }
  AtomMaker atoms(parse_, font_, token_.position);
  if (token_.is(TokenKind::Word) && fence_size(text) < text.size()) {
    text = text.substr(0, fence_size(text));
    token_.text.remove_prefix(text.size());
    token_.word = find_word(token_.text, Dialect::Whole);
    if (token_.keyword() != Keyword::Symbol) token_.word = nullptr;
  } else {
    take();
  }
  return &atoms.fence(text, side);
}

Box& Grammar::pile(const Token& keyword) {
  Box& box = make(Kind::Pile, keyword);
  parse_.extras_of(box).name = keyword.text;
  box.alignment = keyword.word->alignment;
  if (const std::optional<int> extra = parse_integer(token_.text)) {
    box.amount = *extra;
    take();
  }
  if (!token_.is(TokenKind::Open)) {
    parse_.check_failed(msg::kMissingBrace, keyword.position, {keyword.text});
    return as_plain_word(keyword);
  }
  const Token open = token_;
  const Nested nested(*this, 1);
  ItemAppender rows(box);
  do {
    Box& row = make(Kind::Row, take());
    read_items(row, {.in_braces = true, .in_pile = true});
    rows.append(row);
  } while (token_.keyword() == Keyword::Above);
  close_brace(open);
  return box;
}

Box& Grammar::matrix(const Token& keyword) {
  if (!token_.is(TokenKind::Open)) {
    parse_.check_failed(msg::kMissingBrace, keyword.position, {keyword.text});
    return as_plain_word(keyword);
  }
  Box& box = make(Kind::Matrix, keyword);
  const Token open = take();
  const Scope outer = std::exchange(scope_, {.in_braces = true});
  const Nested nested(*this, 3);
  ItemAppender columns(box);
  while (!at_list_end()) {
    if (token_.is(TokenKind::Space)) {
      take();
      continue;
    }
    Box& next = column();
    if (box.body != nullptr && next.count != box.body->count && !too_deep_) {
      parse_.check_failed(msg::kUnequalColumns, next.position);
    }
    columns.append(next);
  }
  scope_ = outer;
  close_brace(open);
  return box;
}

// Anything else in a matrix becomes a column of one row.
Box& Grammar::column() {
  const Token first = token_;
  Box* item = first.keyword() == Keyword::Pile ? &pile(take()) : nullptr;
  if (item != nullptr && item->is(Kind::Pile)) return *item;

  parse_.check_failed(msg::kNotAColumn, first.position, {first.text});
  Box& row = make(Kind::Row, first);
  ItemAppender items(row);
  if (item == nullptr && at_stray_word()) {
    skip_stray_word(items);
  } else {
    append_item(items, item == nullptr ? expression(Binding::Limits) : *item);
  }
  Box& box = make(Kind::Pile, first);
  ItemAppender(box).append(row);
  return box;
}

// Past the limit on depth, the words that remain are kept and their structure is not.
void Grammar::append_rest_flat(Box& root) {
  root.count = 0;
  ItemAppender items(root);
  items.append_all(std::exchange(root.body, nullptr));
  for (;;) {
    const Token token = next_formula_token(parse_, lexer_);
    if (token.is(TokenKind::End)) return;
    if (token.is_operand()) append_item(items, text(token));
  }
}

}  // namespace eqd::eqn
