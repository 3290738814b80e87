#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "core/settings/diagnostics.h"
#include "roff/language.h"
#include "roff/state.h"

namespace eqd::roff {

// A request or macro line. The cursor is at the first argument.
struct Call {
  std::string_view name;
  Position position;
  Line line;
};

// What is left to do after a request.
enum class Then : uint8_t {
  NextLine,
  RestOfLine,  // interpret the call's line from its cursor
};

// Where a request is treated unlike the others.
enum class RequestKind : uint8_t {
  Plain,
  Conditional,  // opens a body even inside one that has failed
  Breaking,     // mandoc ignores it inside a table
};

// A row of the table of requests.
struct Request {
  std::string_view name;
  Then (*run)(State& state, Call& call);
  RequestKind kind = RequestKind::Plain;
};

const Request* find_request(std::string_view name);
// Finds one of the requests that groff has gained since mandoc 1.14.6.
const Request* find_newer_request(const Context& context, std::string_view name);

constexpr bool is_name_character(char c) { return is_graphic(c) && c != '\\'; }

// A name as it was read.
struct ScannedName {
  std::string_view text;
  char ended_by;  // a space, a tab, a backslash or NUL
  size_t end;     // the index of that
};

// Reads the name of a request, macro, string or register, and the spaces after it.
// An escape ends a name; it is reported at `position` and passed over.
ScannedName read_name(State& state, Line& line, Position position);

// Whether the name is a macro of the language, or of either if none is chosen yet.
bool is_standard_macro(const State& state, std::string_view name);

// Reads up to the next space, and the spaces after that.
std::string_view read_word(Line& line);

// conditions.cpp
Then run_if(State& state, Call& call);
Then run_else(State& state, Call& call);
Then run_break(State& state, Call& call);

// macros.cpp
Then define_macro(State& state, Call& call);
Then ignore_block(State& state, Call& call);
Then end_missing_block(State& state, Call& call);
Then return_from_macro(State& state, Call& call);
Then shift_arguments(State& state, Call& call);
Then set_input_trap(State& state, Call& call);
// Returns whether the body is now the innermost frame of the input.
bool call_macro(State& state, Call& call, std::string_view body);

// names.cpp
Then define_string(State& state, Call& call);
Then make_alias(State& state, Call& call);
Then remove_names(State& state, Call& call);
Then rename_name(State& state, Call& call);
Then set_register(State& state, Call& call);
Then rename_register(State& state, Call& call);
Then remove_register(State& state, Call& call);
Then change_case(State& state, Call& call);
Then count_length(State& state, Call& call);
Then keep_substring(State& state, Call& call);
Then chop_string(State& state, Call& call);

// characters.cpp
Then set_control_character(State& state, Call& call);
Then set_escape_character(State& state, Call& call);
Then turn_escapes_off(State& state, Call& call);
Then define_character(State& state, Call& call);
Then translate_characters(State& state, Call& call);
Then translate_font(State& state, Call& call);
// The macros that Plan 9 and Research Unix add to man(7), unless the page is in mdoc(7); or null.
const Request* find_literal_macro(const State& state, std::string_view name);

// layout.cpp
Then set_field_characters(State& state, Call& call);
Then add_layout_request(State& state, Call& call, Macro macro);
Then adjust(State& state, Call& call);
Then set_title_line(State& state, Call& call);

// includes.cpp
Then include_file(State& state, Call& call);
Then include_macro_file(State& state, Call& call);

// requests.cpp
Then report_unsupported(State& state, Call& call);
Then report_insecure(State& state, Call& call);
// Notes that the request in hand is not to be passed on to another formatter.
void note_refusal(State& state);
// The names of the requests that would read or write files, or run commands.
std::span<const std::string_view> insecure_requests();

}  // namespace eqd::roff
