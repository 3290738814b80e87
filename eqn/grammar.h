#pragma once

#include <cstddef>
#include <cstdint>

#include "eqn/atoms.h"
#include "eqn/lexer.h"
#include "eqn/reading.h"

namespace eqd::eqn {

// Reads the language of the User's Guide, with GNU's extensions, by precedence climbing.
class Grammar {
 public:
  Grammar(Reading& reading, Lexer& lexer) : reading_(reading), lexer_(lexer) {}

  Box& read_equation();

  // From the loosest to the tightest.
  enum class Binding : uint8_t { Limits, Over, Sqrt, Script, Style, Mark, Accent, Operand };

 private:
  // Which closing words something is waiting for.
  struct Scope {
    bool in_braces = false;
    bool in_pile = false;
    bool in_fence = false;
  };

  // Counts the levels of boxes that will stand above what is being read.
  class Nested {
   public:
    Nested(Grammar& grammar, size_t levels) : grammar_(grammar), levels_(levels) {
      grammar.depth_ += levels;
      grammar.check_depth(0);
    }
    Nested(const Nested&) = delete;
    Nested& operator=(const Nested&) = delete;
    ~Nested() { grammar_.depth_ -= levels_; }

   private:
    Grammar& grammar_;
    size_t levels_;
  };

  // Member by member: a copy of the whole token would stall on the stores that just made it.
  Token take() {
    const Token taken{token_.kind,
                      {token_.text.data(), token_.text.size()},
                      token_.position,
                      token_.word,
                      token_.after_tab};
    advance();
    return taken;
  }
  void check_depth(size_t below) {
    // A word adds this much below the deepest open box, and an operator as much above.
    constexpr size_t kMargin = 6;
    if (depth_ + below + kMargin > deepest_ && !too_deep_) give_up_depth();
  }
  Box& make(Kind kind, const Token& token) {
    Box& box = reading_.make(kind, token.position);
    box.font = face_.font;
    box.sets_font = face_.chosen;
    return box;
  }

  // grammar.cpp
  void advance();
  void give_up_depth();
  Box& wrap(Kind kind, const Token& token, Box& body);
  Box& missing(const Token& keyword);
  Box& operand(const Token& keyword, Binding binding);
  Box& plain_word();
  Box& expression(Binding binding);
  Box& apply_operator(Box& left);
  Box& script(Binding binding);
  Box& scripts(Box& base);
  Box& limits(Box& base);
  Box& fraction(Box& numerator);
  Box& accented(Box& base);

  // prefixes.cpp
  Box& primary();
  Box& text(const Token& token);
  Box& space(const Token& token);
  Box& prefixed(Kind kind, const Token& keyword, Binding binding);
  Box& font_change(const Token& keyword);
  Box& size(const Token& keyword);
  Box& motion(const Token& keyword);
  Box& typed(const Token& keyword);
  Box& special(const Token& keyword);
  Box& resplit(const Token& keyword);
  Box& as_plain_word(Token keyword);

  // lists.cpp
  bool at_list_end() const;
  bool at_stray_word() const;
  void read_items(Box& list, Scope scope);
  void append_item(ItemAppender& items, Box& item);
  Box& as_unit(Box& box);
  void skip_stray_word(ItemAppender& items);
  void close_brace(const Token& open);
  Box& braces(const Token& open);
  Box& fenced(const Token& keyword);
  Box* fence(const Token& keyword, Type side);
  Box& pile(const Token& keyword);
  Box& matrix(const Token& keyword);
  Box& column();
  void append_rest_flat(Box& root);

  Reading& reading_;
  Lexer& lexer_;
  Token token_;
  Scope scope_;
  Face face_;
  size_t depth_ = 0;
  size_t deepest_ = reading_.context.limits.nesting;
  bool too_deep_ = false;  // token_ stays End, so that all that is open closes
};

}  // namespace eqd::eqn
