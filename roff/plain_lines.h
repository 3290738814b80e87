#pragma once

#include <cstddef>
#include <optional>

#include "roff/state.h"

namespace eqd::roff {

// Whether a file is being read, and no condition, table or the like is open. Only a request or a
// macro of the page can change that.
inline bool is_at_rest(State& state) {
  const Frame& frame = state.input().top();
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

}  // namespace eqd::roff
