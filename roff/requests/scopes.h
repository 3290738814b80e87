#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "core/settings/diagnostics.h"
#include "roff/expansion/definitions.h"
#include "roff/input/input_stack.h"
#include "roff/language.h"

namespace eqd::roff {

struct State;

// The lines that a conditional request or a loop controls.
struct Branch {
  enum class Extent : uint8_t { ThisLine, NextLine, Braces };

  std::string_view request;
  Position position;
  Extent extent = Extent::ThisLine;
  bool taken = false;
  std::optional<Bookmark> loop{};  // of the .while line
  bool repeats = false;
};

// The lines that .de or .am store, or .ig drops.
struct CopyBlock {
  std::string_view request;
  Position position;
  Definition* definition = nullptr;
  std::string_view end_macro{};
};

struct Scopes {
  std::vector<Branch> branches;
  std::optional<CopyBlock> copy;
  std::vector<bool> else_branches;  // whether each awaited .el is taken
  // Braces open in a branch that is passed over unread, which starts at `skipped`.
  ptrdiff_t skipped_braces = 0;
  Branch skipped;
  std::optional<Bookmark> only_loop;  // mandoc runs one loop at a time
};

// Ends the branches that end on this line, and takes their \} out of it. Returns whether
// the line counts. The cursor is past the control character, if there is one.
bool close_branches(State& state, Line& line);
// Ends the branches whose single line is over.
void close_line_branches(State& state);

// Passes over part of a branch that is not taken, without expanding it.
void skip_branch_text(State& state, std::string_view text);

bool nests_loops(const State& state);
void begin_loop(State& state, const Line& line);
// Reports a loop that is still open in the frame that ends.
void end_loops_of_frame(State& state);
void report_open_scope(State& state);

}  // namespace eqd::roff
