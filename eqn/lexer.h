#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

#include "eqn/keywords.h"
#include "eqn/reading.h"

namespace eqd::eqn {

// Open and Close are braces; a Space is `~` or `^`.
enum class TokenKind : uint8_t { End, Word, Quoted, Open, Close, Space };

// A word, quoted text or a sign that needs no blanks around it.
struct Token {
  TokenKind kind = TokenKind::End;
  std::string_view text;  // without its quotes
  Position position;
  const Word* word = nullptr;  // if the text is one that the language knows
  bool after_tab = false;      // one that does not just indent a line

  bool is(TokenKind wanted) const { return kind == wanted; }
  bool is_text() const { return kind == TokenKind::Word || kind == TokenKind::Quoted; }
  Keyword keyword() const { return word == nullptr ? Keyword::None : word->keyword; }
};

// Splits an equation into tokens, and replaces the names of definitions.
class Lexer {
 public:
  Lexer(Reading& reading, const Source& source);

  Token next();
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
    Definition* definition = nullptr;
    size_t origin = 0;  // where it would start, were definitions replaced in the source
    Input* outer = nullptr;
  };

  bool skip_blanks();
  Position position();
  std::string_view read_quoted(Position start);
  size_t word_end(size_t at) const;

  // expansion.cpp
  void push(std::string_view text, Definition* definition);
  void pop();
  bool expand(const Token& token);
  bool expand_as_mandoc(const Token& token, Definition& definition);
  bool expand_call(const Token& token);
  bool may_expand(const Token& token, const Definition& definition);

  Reading& reading_;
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

}  // namespace eqd::eqn
