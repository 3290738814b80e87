#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <string_view>
#include <utility>

#include "core/text/ascii.h"
#include "eqn/words.h"

namespace eqd::eqn {

// Open and Close are braces; a Space is `~` or `^`.
enum class TokenKind : uint8_t { End, Word, Quoted, Open, Close, Space };

// A word, quoted text or a sign that needs no blanks around it.
struct Token {
  TokenKind kind = TokenKind::End;
  std::string_view text;  // without its quotes
  Position position;
  const KnownWord* word = nullptr;  // if the text is one that the language knows
  bool after_tab = false;           // one that does not just indent a line

  bool is(TokenKind wanted) const { return kind == wanted; }
  bool is_text() const { return kind == TokenKind::Word || kind == TokenKind::Quoted; }
  Keyword keyword() const { return word == nullptr ? Keyword::None : word->keyword; }
  bool is_operand() const { return is_text() && keyword() <= Keyword::Function; }
};

// Splits an equation into tokens, and replaces the names of definitions.
class Lexer {
 public:
  Lexer(ParseState& parse, const EquationSource& source);

  Token next();
  // The same in the whole language, if that token is as most are: a sign, or a word that has no
  // escape and is neither defined nor a statement, after one space at most. Otherwise this takes
  // nothing, and returns false.
  [[gnu::always_inline]] bool read_usual(Token& token) {
    const std::string_view text = source_.text;
    const size_t start = source_.at + (peek(text, source_.at) == ' ' ? 1 : 0);
    if (start >= line_end_ || input_ != &source_ || held_ || passed_tab_) return false;
    const TokenKind kind = kStarts[static_cast<unsigned char>(text[start])];
    size_t end = start + 1;
    const KnownWord* word = nullptr;
    if (kind == TokenKind::Word) {
      while (end < line_end_ && kStarts[static_cast<unsigned char>(text[end])] == TokenKind::Word)
        ++end;
      const std::string_view name = slice(text, start, end);
      if (peek(text, end) == '\\' || (!parse_.state.definitions.empty() && may_be_defined(name)))
        return false;
      word = find_word(name, Dialect::Whole);
      if (word != nullptr && word->keyword >= Keyword::Define) return false;
    } else if (kind == TokenKind::End) {
      return false;
    }
    const uint32_t column =
        position_.column + static_cast<uint32_t>(start - std::exchange(counted_, start));
    source_.at = end;
    // Member by member: a copy of a whole token would stall on the stores that just made it.
    token.kind = kind;
    token.text = slice(text, start, end);
    token.position.line = position_.line;
    token.position.column = position_.column = column;
    token.word = word;
    token.after_tab = false;
    return true;
  }
  // The next token as it is written, even if it is defined or a keyword.
  Token next_verbatim();
  // Makes `token` the next one again.
  void put_back(const Token& token) { held_ = token; }

  // Text between two of the same character, as in `define x 'text'`.
  std::optional<std::string_view> next_delimited();
  // What follows, from the next character that is not blank; skip() moves on in it.
  std::string_view look_ahead();
  void skip(size_t bytes) { input_->at += bytes; }
  // Reads `text` before what follows.
  void insert(std::string_view text) { push(text, nullptr); }

 private:
  // The equation's own text, or a definition that is being read.
  struct Input {
    std::string_view text;
    size_t at = 0;
    DefinedWord* definition = nullptr;
    size_t origin = 0;  // where it would start, were definitions replaced in the source
    Input* outer = nullptr;
  };

  // The token that a byte starts. End for a blank, a quote and a backslash.
  static constexpr auto kStarts = [] {
    std::array<TokenKind, 256> kinds{};
    kinds.fill(TokenKind::Word);
    for (const char c : std::string_view(" \t\n\"\\"))
      kinds[static_cast<unsigned char>(c)] = TokenKind::End;
    kinds['{'] = TokenKind::Open;
    kinds['}'] = TokenKind::Close;
    kinds['~'] = kinds['^'] = TokenKind::Space;
    return kinds;
  }();

  static bool ends_word(char c) {
    return kStarts[static_cast<unsigned char>(c)] != TokenKind::Word && c != '\\';
  }
  bool skip_blanks();
  Position position();
  std::string_view read_quoted(Position start);
  size_t word_end(size_t at) const;

  // Replacing the names of definitions.
  void push(std::string_view text, DefinedWord* definition);
  void pop();
  bool may_be_defined(std::string_view word) const;
  bool expand(const Token& token);
  bool expand_as_mandoc(const Token& token, DefinedWord& definition);
  bool expand_call(const Token& token);
  bool may_expand(const Token& token, const DefinedWord& definition);

  ParseState& parse_;
  Input source_;
  Input* input_ = &source_;
  Input* spare_ = nullptr;
  size_t depth_ = 0;
  bool runaway_ = false;  // a definition refers to itself: expand no more of it
  bool passed_tab_ = false;
  std::optional<Token> held_;

  Position position_;  // of source_.text[counted_]
  size_t counted_ = 0;
  size_t line_end_;  // the first newline from there on
};

// The next token that is part of the formula. Carries out define, delim, gsize and the other
// statements on the way.
Token next_formula_token(ParseState& parse, Lexer& lexer);

// The value of text that is digits and nothing else, after at most one sign.
std::optional<int> parse_integer(std::string_view text);

}  // namespace eqd::eqn
