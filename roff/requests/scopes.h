#pragma once

#include <cstddef>
#include <optional>
#include <string_view>
#include <vector>

#include "core/settings/context.h"
#include "roff/expansion/definitions.h"
#include "roff/input/input_stack.h"
#include "roff/language.h"

namespace eqd::roff {

// The request that lines belong to.
struct Opening {
  std::string_view request;
  Position position;

  bool is_loop() const { return request == "while"; }
};

// The lines that .de or .am store, or .ig drops.
struct CopyBlock {
  Opening opening;
  Definition* definition = nullptr;  // null for .ig
  std::string_view end_macro{};
};

// How many more \{ than \} a line of the input has.
ptrdiff_t brace_balance(std::string_view text);

// Decides whether a statement is carried out. A statement is a line, or the rest of one after a
// condition; a lone control character is none. The body of a condition or a loop is
//
//   - a block, from \{ up to the end of the line that has the matching \}, or else
//   - the next statement.
//
// So a body with no braces never holds another, and only blocks nest. A statement counts if it
// lies in no body that has failed.
class Scopes {
 public:
  Scopes(Context& context, InputStack& input) : context_(context), input_(input) {}

  // Whether a condition is found before its line is expanded, as in groff, so that a body
  // that fails can be passed over unread.
  bool reads_conditions_raw() const { return context_.repairs("conditions"); }
  // mandoc runs one loop at a time.
  bool nests_loops() const { return context_.repairs("nested-loops"); }

  // The block that lines are being copied into, or null.
  const CopyBlock* copy_block() const { return copy_ ? &*copy_ : nullptr; }
  void begin_copy(const CopyBlock& block) { copy_ = block; }
  void end_copy() { copy_.reset(); }

  // For a request whose condition the cursor has passed. Returns whether the rest of the line is
  // to be read.
  bool open_body(const Opening& opening, bool holds, Line& line);
  void open_body_on_next_line(const Opening& opening, bool holds);
  bool in_body() const { return single_ || !blocks_.empty(); }
  // Returns whether a statement in a body counts. Ends the bodies that end with it, and takes
  // their \} out of it. The cursor is past the control character, if there is one.
  bool admit(Line& line, bool is_control);

  // Each .ie leaves a verdict for one .el; an .el too many fails.
  void await_else(bool holds) { else_verdicts_.push_back(holds); }
  bool take_else();
  // .break, or .continue: the rest of the innermost loop's body does not count.
  void leave_loop_body(bool repeats);

  // Whether lines are passed over unread, and so are for skip().
  bool is_skipping() const { return skipped_braces_ > 0; }
  void skip(std::string_view text);

  // Each reports the blocks that are still open when a file, a macro or the page ends.
  void end_frame();
  void end_input();

  // Says, unasked, that no line after a block's start has given any text.
  void report_swallowed_rest(std::string_view request, Position position);

 private:
  struct Body {
    Opening opening;
    bool holds;  // for a loop, this says whether it goes round again
  };

  bool are_blocks_live() const { return live_blocks_ == blocks_.size(); }
  bool is_too_deep(const Opening& opening);
  void close_block();
  void remove_closing_braces(Line& line, bool counts);
  void begin_loop(uint32_t line);
  void end_loop(bool repeats);

  Context& context_;
  InputStack& input_;
  std::optional<CopyBlock> copy_;
  std::optional<Body> single_;  // the body that is the next statement
  std::vector<Body> blocks_;
  size_t live_blocks_ = 0;  // how many of them, from the outermost on, count
  std::vector<bool> else_verdicts_;
  Opening skipped_;
  ptrdiff_t skipped_braces_ = 0;         // that are open in its body
  std::vector<InputPlace> loop_starts_;  // innermost last
  size_t loop_iterations_ = 0;
};

}  // namespace eqd::roff
