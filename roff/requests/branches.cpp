// The requests that open and leave branches.

#include "roff/expansion/condition.h"
#include "roff/messages.h"
#include "roff/requests/request.h"

namespace eqd::roff {
namespace {

Then open_branch(State& state, Call& call, bool taken) {
  Line& line = call.line;
  Scopes& scopes = state.scopes;
  const bool is_loop = call.name == "while";
  Branch branch{call.name, call.position};
  branch.taken = taken && (scopes.branches.empty() || scopes.branches.back().taken);
  if (line.at_end() && !is_loop) {
    branch.extent = Branch::Extent::NextLine;
  } else if (line.skip_spaces(); line.rest().starts_with("\\{")) {
    branch.extent = Branch::Extent::Braces;
  } else if (line.at_end()) {
    state.context.report(msg::kEmptyCondition, call.position, {call.name});
  }

  const bool is_too_deep = scopes.branches.size() >= state.context.limits.nesting;
  if (is_too_deep) state.context.diagnostics.report_limit(Limit::Nesting, call.position);
  if (is_too_deep ||
      (!branch.taken && branch.extent != Branch::Extent::NextLine && reads_conditions_raw(state))) {
    scopes.skipped = branch;
    skip_branch_text(state, line.rest());
    return Then::NextLine;
  }
  if (branch.extent == Branch::Extent::Braces) line.at = skip_spaces(line.text, line.at + 2);
  if (is_loop) {
    branch.loop = state.line_bookmark;
    branch.repeats = branch.taken;
    begin_loop(state, line);
  }
  scopes.branches.push_back(branch);
  return Then::RestOfLine;
}

}  // namespace

bool reads_conditions_raw(const State& state) { return state.context.repairs(Repair::Conditions); }

Then run_if(State& state, Call& call) {
  const bool taken = reads_conditions_raw(state) ? evaluate_raw_condition(state, call.line)
                                                 : evaluate_condition(state, call.line);
  if (call.name == "ie") state.scopes.else_branches.push_back(!taken);
  return open_branch(state, call, taken);
}

Then run_else(State& state, Call& call) {
  std::vector<bool>& awaited = state.scopes.else_branches;
  const bool taken = !awaited.empty() && awaited.back();
  if (!awaited.empty()) awaited.pop_back();
  return open_branch(state, call, taken);
}

// .break and .continue
Then run_break(State& state, Call& call) {
  const bool continues = call.name == "continue";
  if (continues && !nests_loops(state)) return report_unsupported(state, call);
  std::vector<Branch>& branches = state.scopes.branches;
  for (auto branch = branches.rbegin(); branch != branches.rend(); ++branch) {
    if (!std::exchange(branch->taken, false)) break;
    if (!branch->loop) continue;
    branch->repeats = continues;
    break;
  }
  return Then::NextLine;
}

}  // namespace eqd::roff
