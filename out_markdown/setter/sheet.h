#pragma once

#include <cstddef>

#include "core/memory/buffer.h"
#include "out_markdown/setter/draft.h"
#include "out_markdown/setter/outline.h"

namespace eqd::markdown {

// Holds lines back until it is known what a reader will make of them, and then writes them.
// Only whole lines are written, since half a code span is no code: at the output's limit, the
// line that does not fit is left out and LimitExceeded is thrown.
class Sheet {
 public:
  Sheet(Escaping escaping, Buffer& out) : out_(out), draft_(out.size_left()), outline_(escaping) {}

  // Its end is the line in hand.
  Draft& draft() { return draft_; }
  void end_line();
  // Writes the lines that have ended.
  void flush();

 private:
  void write(std::string_view lines);

  Buffer& out_;
  Draft draft_;
  size_t held_ = 0;  // the draft starts with the lines of one paragraph, of this size
  Outline outline_;
  Buffer escaped_;
};

}  // namespace eqd::markdown
