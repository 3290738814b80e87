#pragma once

#include <string_view>

#include "core/tree/macro.h"
#include "core/tree/node.h"

namespace eqd::mdoc {

class Parser;
class Validator;

// A use of a macro, and where its name stands.
struct Call {
  Macro macro = Macro::None;
  Position position;

  explicit operator bool() const { return macro != Macro::None; }
};

// What is left to do on the line once a macro has read its own arguments. Handing this
// back, instead of calling on, keeps the stack flat however many macros a line holds.
struct Sequel {
  Call call{};
  bool takes_delimiters = false;  // what `call` leaves of the line goes here, as delimiters
};

// How a macro reads its line.
struct Syntax {
  bool callable = false;       // from another macro's line
  bool parsed = false;         // its own line may call macros
  bool joins_words = false;    // neighbouring words become one Text
  bool sheds_closing = false;  // the closing delimiters that end the line are not its arguments
  bool may_be_empty = false;   // an in-line macro that means something without words
  bool needs_closer = false;   // a block that only its closing macro ends

  constexpr Syntax operator|(Syntax other) const {
    return {callable || other.callable,         parsed || other.parsed,
            joins_words || other.joins_words,   sheds_closing || other.sheds_closing,
            may_be_empty || other.may_be_empty, needs_closer || other.needs_closer};
  }
};

// All that the parser and the validator know about one macro.
struct Rule {
  Macro macro = Macro::None;
  Sequel (*parse)(Parser&, Call) = nullptr;
  Syntax syntax{};
  // Called for the Element, or for each part and then the Block, after their children.
  void (*check)(Validator&, Node&) = nullptr;
  std::string_view width = "0n";  // what its name means as a -width or -offset
  Macro opener = Macro::None;     // of a closing macro
};

extern const MacroTable<Rule> kRules;

inline const Syntax& syntax_of(Macro macro) { return kRules[macro].syntax; }

}  // namespace eqd::mdoc
