#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "eqn/lexer.h"
#include "eqn/reading.h"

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
  MandocTokens(Reading& reading, Lexer& lexer) : reading_(reading), lexer_(lexer) {}

  // Reads no further than it must, since a statement may change how the next word is read.
  const Token& peek(Enclosure enclosure);
  // Passes the token that was peeked at.
  void skip() { next_.reset(); }
  // The word after the `size` or `left` that was peeked at.
  std::string_view argument() const { return argument_; }
  // Reads the word after `keyword`, or reports that there is none.
  std::optional<std::string_view> read_argument(const Token& keyword);

  // Sets the rest aside: from now on, peek() finds the end.
  void cut_off();
  bool is_cut_off() const { return is_cut_off_; }

 private:
  bool counts(const Token& token, Enclosure enclosure);
  bool read_size(const Token& keyword);

  Reading& reading_;
  Lexer& lexer_;
  std::optional<Token> next_;
  std::string_view argument_;
  bool is_cut_off_ = false;
};

// Quoted text may go on over several lines.
std::string_view on_one_line(Arena& arena, std::string_view text);

}  // namespace eqd::eqn
