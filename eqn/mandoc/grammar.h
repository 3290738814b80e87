#pragma once

#include <cstdint>
#include <optional>

#include "eqn/atoms.h"
#include "eqn/lexer.h"
#include "eqn/mandoc/tokens.h"
#include "eqn/reading.h"

namespace eqd::eqn {

// Gives an equation the shape that mandoc 1.14.6 prints, by precedence climbing. From the
// loosest to the tightest, which is not the order of mandoc's manual:
//
//   over                              groups to the left
//   from, to, sub, sup                group to the right
//   sqrt, fonts, size, pile, matrix   `sqrt x sup 2` is the square of a root
//   hat, dot and the other accents
//
// Four odd rules come on top of that. Each is explained at the function that holds it:
// takes_limits(), is_whole_without_accents(), operand_after() and spread_word().
//
// Beyond what tree.h promises, the columns of a Matrix may be boxes of any kind.
class MandocGrammar {
 public:
  MandocGrammar(Reading& reading, Lexer& lexer)
      : reading_(reading), lexer_(lexer), tokens_(reading, lexer) {}

  Box& read_equation();

  // Of the operators that follow an operand, from the loosest to the tightest.
  enum class Binding : uint8_t { Over, Script, Accent };

 private:
  // What surrounds the text that is being read. It is handed down by value.
  struct Scope {
    uint32_t depth = 1;  // of the boxes above
    Font font = Font::Roman;
    bool has_font = false;
    bool in_compound = false;  // anywhere inside a script, a root or a fraction
    Enclosure enclosure{};

    Scope deeper() const { return {depth + 1, font, has_font, in_compound, enclosure}; }
  };

  // How a phrase ends, which decides what an accent or a limit after it belongs to.
  enum class Ending : uint8_t {
    Word,
    Brace,     // it is a list, and `}` has ended it
    Group,     // likewise with `right`; or a font, size, pile or matrix that ends with its list
    Open,      // a list that was cut short, or limits
    Compound,  // a script, a fraction, or a root whose operand is Open
  };

  // An operand, with the operators that have been applied to it so far.
  struct Phrase {
    Box* box;
    Ending ending = Ending::Word;
  };

  // mandoc_grammar.cpp
  const Token& peek(Scope scope) { return tokens_.peek(scope.enclosure); }
  Box& make(Kind kind, Position position, Scope scope) const;
  Box& take_as(Kind kind, Scope scope);
  void check_depth(size_t depth, Scope scope);
  static bool takes_limits(Phrase phrase, Scope scope);
  Phrase extend(Phrase left, Binding binding, Scope scope, Keyword stop = Keyword::None);
  Phrase operand_after(Box*& previous, Scope scope, Keyword stop = Keyword::None);
  Phrase accented(Box& base, Scope scope);
  Phrase fraction(Box& numerator, Scope scope);
  Phrase scripts(Box& base, Kind kind, Scope scope);
  void lower_and_upper(Box& box, Scope scope);

  // mandoc_operands.cpp
  bool at_operator(Scope scope);
  bool at_operand(Scope scope);
  Phrase primary(Scope scope);
  Box& text(const Token& token, Scope scope);
  Box& empty_operand(Scope scope);
  static bool is_whole_without_accents(Kind prefix, Ending operand);
  Phrase prefix_operand(Kind prefix, Scope scope);
  Phrase prefixed(Box& box, Scope scope);
  Phrase styled(Scope scope);
  Phrase pile(Scope scope);
  Phrase matrix(Scope scope);
  Phrase braces(Scope scope);
  Phrase fenced(Scope scope);
  void read_items(Box& list, Scope scope);

  Reading& reading_;
  Lexer& lexer_;
  MandocTokens tokens_;
};

// How tightly a keyword that follows an operand binds; nothing for any other.
constexpr std::optional<MandocGrammar::Binding> mandoc_binding(Keyword keyword) {
  switch (keyword) {
    case Keyword::Over: return MandocGrammar::Binding::Over;
    case Keyword::From:
    case Keyword::To:
    case Keyword::Sub:
    case Keyword::Sup: return MandocGrammar::Binding::Script;
    case Keyword::Accent: return MandocGrammar::Binding::Accent;
    default: return std::nullopt;
  }
}

// Splits a word where mandoc does, and appends the atoms to `row`.
void split_as_mandoc(Reading& reading, const Token& word, Box& row);

}  // namespace eqd::eqn
