#include "roff/requests/scopes.h"

#include <utility>

#include "core/text/scan.h"
#include "roff/messages.h"

namespace eqd::roff {
namespace {

size_t find_closing_brace(std::string_view text, size_t at) {
  while ((at = find_any<'\\'>(text, at)) + 1 < text.size()) {
    if (text[at + 1] == '}') return at;
    at += 2;
  }
  return text.size();
}

}  // namespace

bool Scopes::open_branch(std::string_view request, Position position, bool holds, Line& line) {
  const bool is_loop = request == "while";
  Branch branch{request, position};
  branch.taken = holds && (branches_.empty() || branches_.back().taken);
  if (line.at_end() && !is_loop) {
    branch.extent = Branch::Extent::NextLine;
  } else if (line.skip_spaces(); line.rest().starts_with("\\{")) {
    branch.extent = Branch::Extent::Braces;
  } else if (line.at_end()) {
    context_.report(msg::kEmptyCondition, position, {request});
  }

  const bool is_too_deep = branches_.size() >= context_.limits.nesting;
  if (is_too_deep) context_.diagnostics.report_limit(Limit::Nesting, position);
  if (is_too_deep ||
      (!branch.taken && branch.extent != Branch::Extent::NextLine && reads_conditions_raw())) {
    skipped_ = branch;
    skip(line.rest());
    return false;
  }
  if (branch.extent == Branch::Extent::Braces) line.at = skip_spaces(line.text, line.at + 2);
  if (is_loop) begin_loop(branch, line.number);
  branches_.push_back(branch);
  return true;
}

bool Scopes::take_else() {
  if (else_verdicts_.empty()) return false;
  const bool taken = else_verdicts_.back();
  else_verdicts_.pop_back();
  return taken;
}

bool Scopes::in_braces() const {
  return !branches_.empty() && branches_.back().extent == Branch::Extent::Braces;
}

void Scopes::pop_branch() {
  const Branch branch = branches_.back();
  branches_.pop_back();
  if (branch.loop) end_loop(branch);
}

void Scopes::close_brace(Position position) {
  if (!in_braces()) return context_.report(msg::kBlockNotOpen, position, {"\\}"});
  pop_branch();
  close_line_branches();
}

void Scopes::close_line_branches() {
  while (!branches_.empty() && !in_braces()) {
    Branch& branch = branches_.back();
    if (branch.extent == Branch::Extent::NextLine) {
      branch.extent = Branch::Extent::ThisLine;
      return;
    }
    pop_branch();
  }
}

// Inside a line, \} leaves a \& behind, so that "a\}.b" does not turn into a request.
bool Scopes::close_branches(Line& line, bool is_control) {
  const bool is_only_end = is_control ? line.rest().starts_with("\\}") : line.rest() == "\\}";
  const bool taken = branches_.back().taken && !is_only_end;
  close_line_branches();

  Arena& arena = context_.arena;
  ArenaText rewritten;
  size_t copied = 0;
  for (size_t at = line.at; (at = find_closing_brace(line.text, at)) < line.text.size();) {
    close_brace(line.position_of(at));
    if (copied == 0 && at + 2 == line.text.size()) {
      line.text.remove_suffix(2);
      break;
    }
    rewritten.append(arena, slice(line.text, copied, at));
    copied = at += 2;
    if (taken && at < line.text.size()) rewritten.append(arena, "\\&");
  }
  if (copied != 0) {
    rewritten.append(arena, tail(line.text, copied));
    line.text = rewritten.view();
  }
  return taken;
}

// A \} too many belongs to a branch around the one that is skipped.
void Scopes::skip(std::string_view text) {
  for (size_t at = 0; (at = find_any<'\\'>(text, at)) + 1 < text.size(); at += 2) {
    if (text[at + 1] == '{') ++skipped_braces_;
    if (text[at + 1] == '}') --skipped_braces_;
  }
  for (; skipped_braces_ < 0; ++skipped_braces_) {
    if (in_braces()) close_brace({});
  }
  if (skipped_braces_ == 0) close_line_branches();
}

void Scopes::begin_loop(Branch& branch, uint32_t line) {
  branch.loop = input_.line_start();
  branch.repeats = branch.taken;
  if (nests_loops()) return;
  if (only_loop_) context_.report(msg::kNestedLoop, {line, input_.line_end().column});
  only_loop_ = branch.loop;
}

void Scopes::leave_loop_body(bool repeats) {
  for (auto branch = branches_.rbegin(); branch != branches_.rend(); ++branch) {
    if (!std::exchange(branch->taken, false)) break;
    if (!branch->loop) continue;
    branch->repeats = repeats;
    break;
  }
}

void Scopes::end_loop(const Branch& branch) {
  if (nests_loops()) {
    if (branch.repeats) repeat_from(*branch.loop);
  } else if (!only_loop_) {
    context_.report(msg::kLoopCannotContinue, input_.line_end());
  } else if (only_loop_->frame != input_.top().serial) {
    context_.report(msg::kLoopEndsInside, input_.line_end());
  } else {
    if (branch.repeats) repeat_from(*only_loop_);
    only_loop_.reset();
  }
}

void Scopes::repeat_from(const Bookmark& start) {
  if (++loop_iterations_ > context_.limits.loop_iterations) {
    context_.diagnostics.report_limit(Limit::LoopIterations, {start.line + 1, 0});
    return;
  }
  if (!input_.holds(start)) return;
  // Reading the same lines again costs as much as making them.
  context_.charge_expansion(input_.distance_from(start));
  input_.go_to(start);
}

void Scopes::end_frame() {
  if (!only_loop_ || only_loop_->frame != input_.top().serial) return;
  context_.report(msg::kLoopOutlivesScope, {input_.line(), 0});
  only_loop_.reset();
}

void Scopes::end_input() {
  const auto report = [&](const auto& scope, bool swallows) {
    context_.report(msg::kBlockNotClosed, scope.position, {scope.request});
    if (swallows) report_swallowed_rest(scope.request, scope.position);
  };
  if (copy_) {
    report(*copy_, true);
  } else if (is_skipping()) {
    report(skipped_, true);
  } else if (in_branch()) {
    report(branches_.back(), in_braces() && !branches_.back().taken);
  }
}

void Scopes::report_swallowed_rest(std::string_view request, Position position) {
  if (position.line == input_.line()) return;
  context_.diagnostics.note_loss(msg::kRestSwallowed, position, {request});
  // Whoever asks for errors has been told that the block is not closed.
  if (context_.diagnostics.wants(msg::kBlockNotClosed)) return;
  if (!context_.repairs(Repair::UnendedBlocks)) return;
  context_.diagnostics.report_always(msg::kRestSwallowed, position, {request});
}

}  // namespace eqd::roff
