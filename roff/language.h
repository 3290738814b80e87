#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "core/settings/context.h"
#include "core/settings/diagnostics.h"
#include "core/settings/profile.h"
#include "core/text/ascii.h"
#include "core/tree/macro.h"

namespace eqd::roff {

// A logical input line with its comment removed and its strings expanded, and a cursor in it.
// Once handed to a Language, its text lives as long as the document, in a Buffer or an Arena.
struct Line {
  Line() = default;
  Line(std::string_view whole, size_t cursor, uint32_t line_number)
      : text(whole), at(cursor), number(line_number) {}
  // Word by word: the compiler's wider loads would stall on the stores that just made the line.
  Line(const Line& other) : Line({other.text.data(), other.text.size()}, other.at, other.number) {}
  Line& operator=(const Line& other) {
    text = {other.text.data(), other.text.size()};
    at = other.at;
    number = other.number;
    return *this;
  }

  std::string_view text;
  size_t at = 0;
  uint32_t number = 0;

  char next() const { return peek(text, at); }
  bool at_end() const { return at >= text.size(); }
  std::string_view rest() const { return tail(text, at); }
  void skip_spaces() { at = eqd::skip_spaces(text, at); }
  Position position_of(size_t index) const { return {number, static_cast<uint32_t>(index)}; }
  Position position() const { return position_of(at); }
};

// What the roff layer is about to add to the tree by itself.
enum class Insertion : uint8_t { Request, Table, Equation };

// A macro language: it receives the lines that roff does not consume.
// TreeBuilder::starts_line is set before each.
class Language {
 public:
  virtual ~Language() = default;

  // The cursor is at the start of the text, which is not column 0 after a condition.
  virtual void text_line(const Line& line) = 0;
  // Comes before a run of text lines that do not end in a blank. Returns whether it would do no
  // more with those than Host::add_text_line() does, so that it need not see them.
  virtual bool leaves_text_lines() { return false; }
  // The cursor is just past the macro's name, which starts at `position`.
  virtual void macro_line(Macro macro, Position position, Line line) = 0;
  // For a language that is written in roff; see papers.cpp. The package is read before the page,
  // and a call from it has its cursor at the arguments.
  virtual std::string_view package() const { return {}; }
  virtual void named_line(std::string_view /*name*/, Position /*position*/, const Line& /*line*/) {}
  // Lets the language end a scope that cannot hold what comes. `name` is for messages.
  // Only requests that break the line (br ce fi nf rj sp ti) are announced.
  virtual void before(Insertion insertion, std::string_view name) = 0;

  // Between these, lines go into the NodeKind::Cell that TreeBuilder has entered. No macro
  // may close anything outside it; end_cell() closes all that is still open inside.
  virtual void begin_cell() = 0;
  virtual void end_cell() = 0;

  // In basic units, where the next line would start on a terminal.
  virtual int indent() const { return 0; }

  // Closes what is open. It is also called after a limit ended the input.
  virtual void finish() = 0;
  // Checks and normalises the finished tree, cells too, and fills in the metadata and tags.
  virtual void validate() = 0;
};

// What the language has beyond mandoc 1.14.6's, either by the profile or as a repair.

inline bool has_newer_roff(const Context& context) {
  return context.repairs("newer-roff") || language_profile(context.options).has_newer_roff;
}

// Whether registers such as .i and .u tell the formatter's state.
inline bool models_state(const Context& context) { return context.repairs("state-registers"); }

// Whether .ftr and .fp count, and .tr reaches every hyphen.
inline bool translates_as_groff(const Context& context) { return context.repairs("translations"); }

// Whether the fonts C, L and 5 are known, and Plan 9's macros for them.
inline bool has_literal_font(const Context& context) { return context.repairs("literal-macros"); }

// mandoc spoils an escaped space that follows \\ or \t in an argument, and sets an opening
// delimiter outside the label of an item.
inline bool keeps_arguments_whole(const Context& context) {
  return context.repairs("macro-arguments");
}

}  // namespace eqd::roff
