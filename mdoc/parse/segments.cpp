#include "mdoc/parse/segments.h"

#include <algorithm>
#include <new>

#include "mdoc/messages.h"

namespace eqd::mdoc {
namespace {

// Most words are told from macro names without a look-up.
bool may_name_macro(std::string_view word) {
  return word.size() - 2 <= 1 && (is_upper(word[0]) || word[0] == '%');
}

// Whether the token that follows these is the operand. They are searched from the back, so
// that no token is passed twice.
bool is_followed_by(Tokens tokens, Operand operand) {
  const auto all = [tokens](auto test) {
    return std::all_of(tokens.rbegin(), tokens.rend(), test);
  };
  switch (operand) {
    case Operand::None: return false;
    case Operand::First: return tokens.empty();
    case Operand::AfterOpening:
      return all([](const Token& token) { return token.delimiter == Delimiter::Opening; });
    case Operand::FirstWord: return all([](const Token& token) { return !token.is_word(); });
    case Operand::FirstUnquoted:
      return all([](const Token& token) { return token.written == Written::Quoted; });
  }
  return false;
}

}  // namespace

Segment SegmentReader::read(const Syntax& syntax, QuotedNames quoted_names) {
  size_t count = 0;
  while (!tokenizer_.at_end() && !(syntax.leaves_punctuation && tokenizer_.at_punctuation())) {
    if (count == room_.size()) grow();
    const Token& token = *new (&room_[count]) Token(tokenizer_.next());
    if (syntax.parsed && may_name_macro(token.text)) {
      const Tokens before = room_.first(count);
      const Macro macro = macro_called_by(token, before, syntax.operand, quoted_names);
      if (macro != Macro::None) return {before, {macro, token.position}};
    }
    ++count;
  }
  return {room_.first(count), {}};
}

void SegmentReader::grow() {
  const std::span<Token> larger = context_.arena.make_array<Token>(2 * room_.size() + 16);
  std::ranges::copy(room_, larger.begin());
  room_ = larger;
}

Macro SegmentReader::macro_called_by(const Token& token, Tokens before, Operand operand,
                                     QuotedNames quoted_names) const {
  const bool may_call = token.written == Written::Bare ||
                        (token.written == Written::Quoted && quoted_names == QuotedNames::Call);
  if (!may_call || is_followed_by(before, operand)) return Macro::None;
  const Macro macro = find_macro(token.text, MacroSet::Mdoc);
  if (macro == Macro::None || grammar_of(macro).syntax.callable) return macro;
  context_.report(msg::kNotCallable, token.position, {token.text});
  return Macro::None;
}

}  // namespace eqd::mdoc
