#include "roff/equations.h"

#include "roff/messages.h"
#include "roff/request.h"

namespace eqd::roff {

Equations::Equations(State& state) : state_(state), parser_(state.context) {}

void Equations::begin(Call& call) {
  state_.end_aligned_lines();
  state_.announce(Insertion::Equation, "EQ");
  const bool starts_line = call.position.line > state_.tree.last().position.line;
  node_ = &state_.tree.add(NodeKind::Equation, Macro::None, call.position);
  node_->flags.starts_line = starts_line;
  node_->flags.closed = true;
  source_ = {{}, call.position, call.line.rest(), is_inline_};
  text_ = {};
  if (!call.line.at_end()) {
    state_.context.report(msg::kSkippedArguments, call.line.position(), {".EQ ", call.line.rest()});
  }
}

bool Equations::add_line(const Line& line) {
  if (line.rest().starts_with(".EN")) return false;
  if (!text_.empty()) text_.append(state_.context.arena, "\n");
  text_.append(state_.context.arena, line.rest());
  return true;
}

void Equations::finish() {
  source_.text = text_.view();
  Node& node = *std::exchange(node_, nullptr);
  node.equation = &parser_.parse(source_);
  state_.tree.document().equations.push_back(state_.context.arena, node.equation);
  is_inline_ = false;
}

void Equations::end(Call& call) {
  if (is_open()) {
    finish();
  } else {
    state_.context.report(msg::kBlockNotOpen, call.position, {"EN"});
  }
  if (!call.line.at_end()) {
    state_.context.report(msg::kSkippedArguments, call.line.position(), {"EN ", call.line.rest()});
  }
}

void Equations::end_input() {
  if (!is_open()) return;
  state_.context.report(msg::kBlockNotClosed, node_->position, {"EQ"});
  finish();
}

bool Equations::split_raw(const Line& line) {
  if (state_.tables.is_open() || (is_open() && !is_inline_)) return false;
  const eqn::Delimiters delimiters = parser_.delimiters();
  const bool opens = !is_open();
  const size_t at = line.text.find(opens ? delimiters.open : delimiters.close);
  if (at == std::string_view::npos) return false;
  const std::string_view before = line.text.substr(0, at);
  const std::string_view after = tail(line.text, at + 1);
  is_inline_ = true;
  const std::string_view lines = state_.context.arena.join({
      before,
      before.empty() ? ""
      : opens        ? "\\&\n"
                     : "\n",
      opens ? ".EQ" : ".EN",
      after.empty() ? ""
      : opens       ? "\n"
                    : "\n\\&",
      after,
  });
  state_.context.charge_expansion(lines.size());
  state_.input.push_generated(lines);
  return true;
}

}  // namespace eqd::roff
