// The requests that open and leave branches.

#include "roff/expansion/condition.h"
#include "roff/requests/request.h"

namespace eqd::roff {
namespace {

Then open_branch(State& state, Call& call, bool holds) {
  const bool goes_on = state.scopes().open_branch(call.name, call.position, holds, call.line);
  return goes_on ? Then::RestOfLine : Then::NextLine;
}

}  // namespace

// .if, .ie and .while
Then run_if(State& state, Call& call) {
  const std::string_view condition = call.line.rest();
  const bool is_true = state.scopes().reads_conditions_raw()
                           ? evaluate_raw_condition(state, call.line)
                           : evaluate_condition(state, call.line);
  const bool holds = state.equations().choose_branch(call.name, condition, is_true);
  if (call.name == "ie") state.scopes().await_else(!holds);
  return open_branch(state, call, holds);
}

Then run_else(State& state, Call& call) {
  return open_branch(state, call, state.scopes().take_else());
}

// .break and .continue
Then run_break(State& state, Call& call) {
  const bool continues = call.name == "continue";
  if (continues && !state.scopes().nests_loops()) return report_unsupported(state, call);
  state.scopes().leave_loop_body(continues);
  return Then::NextLine;
}

}  // namespace eqd::roff
