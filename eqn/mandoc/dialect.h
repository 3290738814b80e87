#pragma once

#include <optional>
#include <string_view>

#include "eqn/lexer.h"

namespace eqd::eqn {

// Which of the words that end a list have something to end.
struct Enclosure {
  bool list = false;   // `}`, which ends a `left` too
  bool fence = false;  // `right`
  bool pile = false;   // `above`
};

// The tokens that count in mandoc's grammar. The others are as if they were not there, even
// between an operator and its operand: `mark`, `lineup`, motions and, with a message, a `size`
// with no number and a word that has nothing to end. So `x sub } fwd 5 y` is `x sub y`.
class MandocTokens {
 public:
  MandocTokens(ParseState& parse, Lexer& lexer) : parse_(parse), lexer_(lexer) {}

  // Reads no further than it must, since a statement may change how the next word is read.
  const Token& peek(Enclosure enclosure) {
    while (!next_) {
      const Token token = is_cut_off_ ? Token{} : next_formula_token(parse_, lexer_);
      if (counts(token, enclosure)) next_ = token;
    }
    return *next_;
  }

  // Passes the token that was peeked at.
  void skip() { next_.reset(); }
  // The word after the `size` or `left` that was peeked at.
  std::string_view argument() const { return argument_; }
  // Reads the word after `keyword`, or reports that there is none.
  std::optional<std::string_view> read_argument(const Token& keyword);

  // Sets the rest aside: from now on, peek() finds the end.
  void cut_off() {
    if (next_ && next_->is_text()) lexer_.put_back(*next_);
    next_.reset();
    is_cut_off_ = true;
  }

  bool is_cut_off() const { return is_cut_off_; }

 private:
  bool counts(const Token& token, Enclosure enclosure);
  bool read_size(const Token& keyword);

  ParseState& parse_;
  Lexer& lexer_;
  std::optional<Token> next_;
  std::string_view argument_;
  bool is_cut_off_ = false;
};

// Quoted text may go on over several lines.
std::string_view on_one_line(Arena& arena, std::string_view text);

// Appends the atoms of a word to `row`.
void split_as_mandoc(ParseState& parse, const Token& word, Box& row);

// An equation in the shape that mandoc gives it.
Box& read_as_mandoc(ParseState& parse, Lexer& lexer);

}  // namespace eqd::eqn
