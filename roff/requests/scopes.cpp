#include "roff/requests/scopes.h"

#include "core/text/scan.h"
#include "roff/messages.h"
#include "roff/state.h"

namespace eqd::roff {
namespace {

void repeat_from(State& state, const Bookmark& start) {
  if (++state.loop_iterations > state.context.limits.loop_iterations) {
    state.context.diagnostics.report_limit(Limit::LoopIterations, {start.line + 1, 0});
    return;
  }
  if (!state.input.holds(start)) return;
  // Reading the same lines again costs as much as making them.
  state.context.charge_expansion(state.input.distance_from(start));
  state.input.go_to(start);
}

void end_loop(State& state, const Branch& branch) {
  if (nests_loops(state)) {
    if (branch.repeats) repeat_from(state, *branch.loop);
    return;
  }
  std::optional<Bookmark>& loop = state.scopes.only_loop;
  if (!loop) {
    state.context.report(msg::kLoopCannotContinue, state.line_end);
  } else if (loop->frame != state.input.top().serial) {
    state.context.report(msg::kLoopEndsInside, state.line_end);
  } else {
    if (branch.repeats) repeat_from(state, *loop);
    loop.reset();
  }
}

void pop_branch(State& state) {
  const Branch branch = state.scopes.branches.back();
  state.scopes.branches.pop_back();
  if (branch.loop) end_loop(state, branch);
}

bool is_in_braces(const State& state) {
  const std::vector<Branch>& branches = state.scopes.branches;
  return !branches.empty() && branches.back().extent == Branch::Extent::Braces;
}

void close_brace(State& state, Position position) {
  if (!is_in_braces(state)) {
    state.context.report(msg::kBlockNotOpen, position, {"\\}"});
    return;
  }
  pop_branch(state);
  close_line_branches(state);
}

size_t find_closing_brace(std::string_view text, size_t at) {
  while ((at = find_any<'\\'>(text, at)) + 1 < text.size()) {
    if (text[at + 1] == '}') return at;
    at += 2;
  }
  return text.size();
}

}  // namespace

bool nests_loops(const State& state) { return state.context.repairs(Repair::NestedLoops); }

void close_line_branches(State& state) {
  while (!state.scopes.branches.empty() && !is_in_braces(state)) {
    Branch& branch = state.scopes.branches.back();
    if (branch.extent == Branch::Extent::NextLine) {
      branch.extent = Branch::Extent::ThisLine;
      return;
    }
    pop_branch(state);
  }
}

bool close_branches(State& state, Line& line) {
  const bool is_control = line.at > state.line_start;
  const bool is_only_end = is_control ? line.rest().starts_with("\\}") : line.rest() == "\\}";
  const bool taken = state.scopes.branches.back().taken && !is_only_end;
  close_line_branches(state);

  Arena& arena = state.context.arena;
  ArenaText rewritten;
  size_t copied = 0;
  for (size_t at = line.at; (at = find_closing_brace(line.text, at)) < line.text.size();) {
    close_brace(state, line.position_of(at));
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

void skip_branch_text(State& state, std::string_view text) {
  ptrdiff_t& depth = state.scopes.skipped_braces;
  for (size_t at = 0; (at = find_any<'\\'>(text, at)) + 1 < text.size(); at += 2) {
    if (text[at + 1] == '{') ++depth;
    if (text[at + 1] == '}') --depth;
  }
  for (; depth < 0; ++depth) {
    if (is_in_braces(state)) close_brace(state, {});
  }
  if (depth == 0) close_line_branches(state);
}

void begin_loop(State& state, const Line& line) {
  if (nests_loops(state)) return;
  if (state.scopes.only_loop) {
    state.context.report(msg::kNestedLoop, {line.number, state.line_end.column});
  }
  state.scopes.only_loop = state.line_bookmark;
}

void end_loops_of_frame(State& state) {
  std::optional<Bookmark>& loop = state.scopes.only_loop;
  if (!loop || loop->frame != state.input.top().serial) return;
  state.context.report(msg::kLoopOutlivesScope, {state.input.line(), 0});
  loop.reset();
}

void report_open_scope(State& state) {
  const Scopes& scopes = state.scopes;
  const auto report = [&](const auto& scope) {
    state.context.report(msg::kBlockNotClosed, scope.position, {scope.request});
  };
  if (scopes.copy) {
    report(*scopes.copy);
  } else if (scopes.skipped_braces > 0) {
    report(scopes.skipped);
  } else if (!scopes.branches.empty()) {
    report(scopes.branches.back());
  }
}

}  // namespace eqd::roff
