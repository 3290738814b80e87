#pragma once

#include <cstddef>
#include <cstdint>

#include "eqn/lexer.h"

namespace eqd::eqn {

// How tightly an operator binds, from the loosest to the tightest.
enum class Binding : uint8_t { Limits, Over, Sqrt, Script, Style, Mark, Accent, Operand };

// Reads the language of the User's Guide, with GNU's extensions, by precedence climbing.
class Grammar {
 public:
  Grammar(ParseState& parse, Lexer& lexer) : parse_(parse), lexer_(lexer) {}

  Box& read_equation();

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
    if (depth_ + below + kDepthMargin > deepest_ && !too_deep_) give_up_depth();
  }
  Box& make(Kind kind, const Token& token) {
    Box& box = parse_.make(kind, token.position);
    box.font = font_.font;
    box.sets_font = font_.chosen;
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

  ParseState& parse_;
  Lexer& lexer_;
  Token token_;
  Scope scope_;
  FontChoice font_;
  size_t depth_ = 0;
  size_t deepest_ = parse_.context.limits.nesting;
  bool too_deep_ = false;  // token_ stays End, so that all that is open closes
};

}  // namespace eqd::eqn
