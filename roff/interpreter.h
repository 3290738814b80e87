#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

#include "roff/language.h"
#include "roff/requests/request.h"
#include "roff/state.h"

namespace eqd::roff {

// What a line still needs before it can be interpreted.
enum class Expansion : uint8_t { Done, Pending };

// Interprets one logical line with no comment in it. Its text lives as long as the document.
void interpret(State& state, const Line& line, Expansion escapes);

// Hands a text line that needs nothing more, not even a search for equations, to the language.
void interpret_text(State& state, const Line& line);

// Reports a line of a file that is filled text from its cursor on, and could have been shorter.
// Its length is that of InputStack::line_end().
void check_line_length(State& state, const Line& line);

// Whether a file is being read, and no condition, table or the like is open. Only a request or a
// macro of the page can change that.
inline bool is_at_rest(State& state) {
  const InputFrame& frame = state.input().top();
  const Scopes& scopes = state.scopes();
  return frame.kind == FrameKind::File && frame.source.clean && scopes.copy_block() == nullptr &&
         !scopes.in_body() && !scopes.is_skipping() && !state.tables().is_open() &&
         state.equations().is_at_rest() && !state.equations().cuts_lines() &&
         !state.input().has_prefix() && state.characters().has_usual_escape() &&
         state.characters().control() == '.';
}

// Most lines of a page need nothing of roff: they are text, or call one of the language's macros,
// and have nothing to expand but a few strings. For a state that is at rest, this hands such lines
// straight to the language, and stops before the first other one. It checks nothing, and so is not
// for a run that reports any message. Returns the size of that other line, if it has found it to
// have no work.
std::optional<size_t> read_plain_lines(State& state);

// Where a line stands.
struct LineSurroundings {
  bool is_in_body = false;  // not before the title, where comments are often misspelled
  bool is_unfilled = false;
};

// Whether a line that starts with a dot or a quote, and calls nothing that is known, is plainly
// text: ".kilnrc is read first" is, and ".UN anchor" is not.
bool is_prose(std::string_view line, LineSurroundings around);

// What the roff layer does for papers alone. Their macros are definitions, which the language
// supplies as Language::package(), and which reach it through the request `.@call NAME ARGUMENTS`.

// Before the first line: tells a paper from a manual, and has its package read first.
void prepare_for_paper(State& state);

// Finds the requests that only papers have: `.@call`, and refer's `.],` and its like.
const Request* find_paper_request(const State& state, std::string_view name);

}  // namespace eqd::roff
