#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "core/settings/context.h"
#include "roff/expansion/definitions.h"
#include "roff/input/input_stack.h"
#include "roff/language.h"

namespace eqd::roff {

// The lines that .de or .am store, or .ig drops.
struct CopyBlock {
  std::string_view request;
  Position position;
  Definition* definition = nullptr;  // null for .ig
  std::string_view end_macro{};
};

// The open conditions, loops and definitions: they decide whether a line is carried out.
class Scopes {
 public:
  Scopes(Context& context, InputStack& input) : context_(context), input_(input) {}

  // Whether a condition is found before its line is expanded, as in groff, so that a branch
  // that is not taken can be passed over unread.
  bool reads_conditions_raw() const { return context_.repairs(Repair::Conditions); }
  // mandoc runs one loop at a time.
  bool nests_loops() const { return context_.repairs(Repair::NestedLoops); }

  // The block that lines are being copied into, or null.
  const CopyBlock* copy_block() const { return copy_ ? &*copy_ : nullptr; }
  void begin_copy(const CopyBlock& block) { copy_ = block; }
  void end_copy() { copy_.reset(); }

  // Opens the branch of a request whose condition the cursor has passed. Returns whether the
  // rest of the line is to be interpreted.
  bool open_branch(std::string_view request, Position position, bool holds, Line& line);
  bool in_branch() const { return !branches_.empty(); }
  // Ends the branches that end on this line, and takes their \} out of it. Returns whether
  // the line counts. The cursor is past the control character, if there is one.
  bool close_branches(Line& line, bool is_control);
  // Ends the branches whose single line is over.
  void close_line_branches();

  // Each .ie leaves a verdict for one .el; an .el too many is not taken.
  void await_else(bool taken) { else_verdicts_.push_back(taken); }
  bool take_else();
  // .break, or .continue: the rest of the innermost loop's body does not count.
  void leave_loop_body(bool repeats);

  // Whether lines are passed over unread, and so are for skip().
  bool is_skipping() const { return skipped_braces_ > 0; }
  void skip(std::string_view text);

  // Both report what is still open.
  void end_frame();
  void end_input();

  // Says, unasked, that no line after a block's start has given any text.
  void report_swallowed_rest(std::string_view request, Position position);

 private:
  // The lines that a conditional request or a loop controls.
  struct Branch {
    // The rest of the request's line, the next line if there is no rest, or from \{ to \}.
    enum class Extent : uint8_t { ThisLine, NextLine, Braces };

    std::string_view request;
    Position position;
    Extent extent = Extent::ThisLine;
    bool taken = false;
    std::optional<Bookmark> loop{};  // of the .while line
    bool repeats = false;
  };

  bool in_braces() const;
  void close_brace(Position position);
  void pop_branch();
  void begin_loop(Branch& branch, uint32_t line);
  void end_loop(const Branch& branch);
  void repeat_from(const Bookmark& start);

  Context& context_;
  InputStack& input_;
  std::vector<Branch> branches_;
  std::optional<CopyBlock> copy_;
  std::vector<bool> else_verdicts_;
  Branch skipped_;                     // the branch that is passed over unread
  ptrdiff_t skipped_braces_ = 0;       // that are open in it
  std::optional<Bookmark> only_loop_;  // the latest, where loops do not nest
  size_t loop_iterations_ = 0;
};

}  // namespace eqd::roff
