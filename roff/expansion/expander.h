#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

#include "core/settings/context.h"
#include "core/settings/diagnostics.h"
#include "core/text/escape_syntax.h"
#include "core/text/scan.h"
#include "roff/language.h"

namespace eqd::roff {

class State;

// mandoc's bounds on one line.
inline constexpr size_t kMaxExpansions = 1000;
inline constexpr size_t kMaxLineBytes = 32767;

// In a macro's definition, measurements wait until the macro is called.
enum class ExpansionMode : uint8_t { Run, Copy };

// Replaces strings, registers, macro arguments, \w and \B from the cursor on, and reports
// faulty escapes. Returns false, with a message, if the expansion does not end.
bool expand(State& state, Line& line, ExpansionMode mode = ExpansionMode::Run);

// As expand(), but from left to right, as groff reads: what an escape does to a register is
// seen by those after it.
bool expand_forward(State& state, Line& line, ExpansionMode mode);

// A macro that is used as a string brings newlines, which no node may hold.
std::string_view without_newlines(State& state, std::string_view text);

// What an escape is replaced by. The text lives as long as the document.
struct Interpolation {
  size_t size;  // of the escape
  std::string_view text;
};

// Evaluates the escape that starts `text`, if it is one that roff itself replaces.
std::optional<Interpolation> interpolate(State& state, std::string_view text, Position position,
                                         ExpansionMode mode);

// Whether the escape of that letter is \w, \B or \A, and its time has come.
bool is_measured(const Context& context, char letter, ExpansionMode mode);

// The usual spelling of the escape that starts `text` and has its letter at that index, if it has
// an unusual one.
std::optional<Interpolation> respell(State& state, std::string_view text, size_t letter,
                                     Position position);
// A quick test for the escape at an index, whose argument may be long. It holds for odd delimiters
// too.
bool may_be_respelled(std::string_view text, size_t at);

// Reports the escape that starts `text` if it is faulty, all faults with one message.
void check_escape(State& state, std::string_view text, Position position);

// Reports each kind of fault with its own message. `text` is one whole escape, which has no
// delimited argument.
void check_whole_escape(State& state, std::string_view text, Position position);

// For the name in \[name], \(xy or \C'name'. `text` is the escape.
void check_glyph_name(State& state, std::string_view name, std::string_view text,
                      Position position);

// The escapes that stand for a fact about their argument.

// mandoc counts characters for \w, and does so where a macro is defined, not where it is called.
inline bool measures_as_groff(const Context& context) { return context.repairs("width-escape"); }

// Basic units that roff text takes on a terminal, with its motions and wide characters.
int measure_width(std::string_view text);

// What a \w, \B or \A in `text` gives. The result lives as long as the document.
std::string_view measure(Context& context, const EscapeSyntax& escape, std::string_view text,
                         Position position);

std::string_view decimal(Arena& arena, int number);

// \k puts the place that an input line has come to into a register, and \h'|N' goes to such a
// place. Both count from the start of the input line, wherever that lands in the output, so they
// are settled here: after `ab\kxcd`, \h'|\nxu' becomes \h'-48u'.

// Whether the page has come to a \k, be it in a definition.
class PositionMarks {
 public:
  void note(std::string_view text) {
    for (size_t at = 0; !are_used_ && (at = find_any<'k'>(text, at)) < text.size(); ++at)
      are_used_ = at > 0 && text[at - 1] == '\\';
  }
  bool are_used() const { return are_used_; }

 private:
  bool are_used_ = false;
};

// Where the text that a line prints starts: at 0, or past the name of one of the language's
// macros. Nothing for a request or a macro of the page, which only pass their arguments on.
std::optional<size_t> start_of_printed_text(State& state, std::string_view line);

// Measures a line while it grows, each part once.
class LineRuler {
 public:
  explicit LineRuler(State& state) : state_(state) {}

  // \k, after `line`.
  void set_mark(std::string_view line, std::string_view name);

  // The relative \h that leads from the end of `line` to a place; nothing if that is no length.
  std::optional<std::string_view> motion_to(std::string_view line, std::string_view place,
                                            Position position);

 private:
  int columns_of(std::string_view line);

  State& state_;
  size_t measured_ = 0;  // bytes
  int columns_ = 0;
};

}  // namespace eqd::roff
