#pragma once

#include <cstdint>
#include <span>

#include "mdoc/parse/tokens.h"
#include "mdoc/rules.h"

namespace eqd::mdoc {

// A use of a macro, and where its name stands.
struct Call {
  Macro macro = Macro::None;
  Position position;

  explicit operator bool() const { return macro != Macro::None; }
};

// The tokens that follow a macro's name, up to the next call. ".Op Fl a Ar b c ." has three
// segments: nothing for .Op, "a" for .Fl and "b c" for .Ar. The full stop is in none of them.
struct Segment {
  Tokens tokens;
  Call next;  // none after the last segment
};

// Whether a macro's name in quotes calls it. It does in ".Ar "Fl"", but not in ".Op "Fl"".
enum class QuotedNames : uint8_t { Call, AreWords };

// Cuts the tokens of a line into segments.
class SegmentReader {
 public:
  SegmentReader(Context& context, Tokenizer& tokenizer)
      : context_(context), tokenizer_(tokenizer) {}

  // The next segment. Its tokens last until the next one is read.
  Segment read(const Syntax& syntax, QuotedNames quoted_names);

 private:
  void grow();
  Macro macro_called_by(const Token& token, Tokens before, Operand operand,
                        QuotedNames quoted_names) const;

  Context& context_;
  Tokenizer& tokenizer_;
  std::span<Token> room_;  // in the arena, so that a huge line meets the limit on memory
};

}  // namespace eqd::mdoc
