#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

#include "core/settings/diagnostics.h"
#include "core/text/scan.h"

// \k puts the place that an input line has come to into a register, and \h'|N' goes to such a
// place. Both count from the start of the input line, wherever that lands in the output, so they
// are settled here: after `ab\kxcd`, \h'|\nxu' becomes \h'-48u'.
namespace eqd::roff {

class State;

// Whether the page has come to a \k, be it in a definition.
class Marks {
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
class Ruler {
 public:
  explicit Ruler(State& state) : state_(state) {}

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
