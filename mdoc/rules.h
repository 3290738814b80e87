#pragma once

#include <cstdint>
#include <string_view>

#include "core/tree/macro.h"
#include "core/tree/node.h"

namespace eqd::mdoc {

enum class Delimiter : uint8_t { None, Opening, Middle, Closing };

constexpr Delimiter delimiter_of(char c) {
  switch (c) {
    case '(':
    case '[': return Delimiter::Opening;
    case '|': return Delimiter::Middle;
    case '.':
    case ',':
    case ';':
    case ':':
    case '?':
    case '!':
    case ')':
    case ']': return Delimiter::Closing;
    default: return Delimiter::None;
  }
}

// What a whole macro argument counts as.
constexpr Delimiter delimiter_of(std::string_view word) {
  if (word.size() == 1) return delimiter_of(word[0]);
  if (word.empty() || word[0] != '\\') return Delimiter::None;
  if (word == "\\.") return Delimiter::Closing;
  return word == "\\fR|\\fP" ? Delimiter::Middle : Delimiter::None;  // \*(Ba
}

// One row for each macro: how it is written, and what it makes.

// What a macro makes of its segment, the tokens from its name up to the next call.
enum class SegmentForm : uint8_t {
  // Elements, by the macro's Arity
  Markup,     // it marks words: .Ar
  Arguments,  // it has arguments: .Xr
  Prefix,     // .Pf
  Spacing,    // .Sm
  Paragraph,  // .Pp
  // Blocks within lines
  Enclosure,  // to the end of the line: .Op
  Opener,     // to its closer: .Oo
  Closer,     // .Oc, and also .El
  // Blocks of lines
  Heading,      // .Sh
  Description,  // .Nd
  Headed,       // its line is its Head, and a closer ends it: .Bl
  Display,      // .Bd
  Keep,         // .Bk
  Reference,    // .Rs
  Item,         // .It
  Cell,         // .Ta
  // Markup, but for the start of a line in a synopsis
  Name,          // .Nm, which is a block there, up to the next
  VariableType,  // .Vt, which is an Enclosure there
};

// The token that is an operand even if it spells a macro's name.
enum class Operand : uint8_t {
  None,
  First,          // .Pf Ar
  AfterOpening,   // the first but for opening delimiters: .Eo ( Ar
  FirstWord,      // the first but for any delimiters: .Fn Ar
  FirstUnquoted,  // in a cell that starts right after a tab
};

// How a macro's segment is read.
struct Syntax {
  bool callable = false;     // from another macro's line
  bool parsed = false;       // its own line may call macros
  bool joins_words = false;  // neighbouring words become one Text
  // The closing delimiters that end the line are not its own, but the line's punctuation.
  bool leaves_punctuation = false;
  Operand operand = Operand::None;

  constexpr Syntax operator|(Syntax other) const {
    return {callable || other.callable, parsed || other.parsed, joins_words || other.joins_words,
            leaves_punctuation || other.leaves_punctuation,
            operand == Operand::None ? other.operand : operand};
  }
};

// How a segment maps to Elements. It has three parts: delimiters that lead, the first Element's
// content, and the rest. ".Ar ( a b , c" has "(", "a b" and ", c".
struct Arity {
  // The delimiters that may stand before the first Element. Any other ends it at once, so
  // ".Ar , a" is "file ..., a", but ".Ar | a" is "| a".
  enum class Lead : uint8_t { None, Opening, OpeningOrMiddle, Any };
  enum class Content : uint8_t { Words, Anything };
  // What becomes of the words after the first Element.
  enum class Rest : uint8_t {
    Text,
    Elements,
    ElementsUnlessDefault,  // ".Nm a , b" has two names, ".Nm , b" a name and a word
  };
  enum class IfEmpty : uint8_t {
    Stands,     // it means something by itself; a rewrite supplies any default
    Skipped,    // with a message
    Abandoned,  // with a message that comes last, and without the line's punctuation
  };
  static constexpr uint32_t kAny = UINT32_MAX;

  Lead lead = Lead::None;
  Content content = Content::Anything;
  uint32_t most = kAny;  // tokens in one Element
  Rest rest = Rest::Text;
  IfEmpty if_empty = IfEmpty::Stands;
};

// All that the parser needs to know about a macro.
struct MacroGrammar {
  SegmentForm form = SegmentForm::Arguments;
  Syntax syntax{};
  Arity arity{};
  Macro opener = Macro::None;  // of a Closer
};

// A row of kRules.
struct MacroRule {
  Macro macro = Macro::None;
  MacroGrammar grammar{};
  std::string_view width = "0n";  // what its name means as a -width or -offset
};

extern const MacroTable<MacroRule> kRules;

inline const MacroGrammar& grammar_of(Macro macro) { return kRules[macro].grammar; }

}  // namespace eqd::mdoc
