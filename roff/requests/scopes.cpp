#include "roff/requests/scopes.h"

#include <algorithm>

#include "core/text/scan.h"
#include "roff/messages.h"

namespace eqd::roff {
namespace {

// The next \{ or \} from `at` on, or the size of the text.
inline size_t find_brace(std::string_view text, size_t at) {
  for (; (at = find_any<'\\'>(text, at, Padding::Present)) + 1 < text.size(); at += 2) {
    if (is_one_of(text[at + 1], "{}")) return at;
  }
  return text.size();
}

}  // namespace

ptrdiff_t brace_balance(std::string_view text) {
  ptrdiff_t balance = 0;
  for (size_t at = 0; (at = find_brace(text, at)) < text.size(); at += 2)
    balance += text[at + 1] == '{' ? 1 : -1;
  return balance;
}

bool Scopes::is_too_deep(const Opening& opening) {
  if (blocks_.size() < context_.limits.nesting) return false;
  context_.diagnostics.report_limit(Limit::Nesting, opening.position);
  return true;
}

bool Scopes::open_body(const Opening& opening, bool holds, Line& line) {
  line.skip_spaces();
  if (line.at_end()) context_.report(msg::kEmptyCondition, opening.position, {opening.request});
  const Body body{opening, holds && are_blocks_live()};
  if (is_too_deep(opening) || (!body.holds && reads_conditions_raw())) {
    skipped_ = opening;
    skip(line.rest());
    return false;
  }
  if (opening.is_loop()) begin_loop(line.number);
  if (line.rest().starts_with("\\{")) {
    line.at = skip_spaces(line.text, line.at + 2);
    blocks_.push_back(body);
    if (body.holds) ++live_blocks_;
  } else {
    single_ = body;
  }
  return true;
}

void Scopes::open_body_on_next_line(const Opening& opening, bool holds) {
  if (!is_too_deep(opening)) single_ = {opening, holds && are_blocks_live()};
}

bool Scopes::admit(Line& line, bool is_control) {
  const bool only_closes = is_control ? line.rest().starts_with("\\}") : line.rest() == "\\}";
  const bool counts = (single_ ? single_->holds : are_blocks_live()) && !only_closes;
  if (single_ && single_->opening.is_loop()) end_loop(single_->holds);
  single_.reset();
  remove_closing_braces(line, counts);
  return counts;
}

// Inside a line, \} leaves a \& behind, so that "a\}.b" does not turn into a request.
void Scopes::remove_closing_braces(Line& line, bool counts) {
  const std::string_view text = line.text;
  ArenaText kept;
  size_t copied = 0;
  for (size_t at = line.at; (at = find_brace(text, at)) < text.size(); at += 2) {
    if (text[at + 1] == '{') continue;
    if (blocks_.empty()) context_.report(msg::kBlockNotOpen, line.position_of(at), {"\\}"});
    close_block();
    if (copied == 0 && at + 2 == text.size()) return line.text.remove_suffix(2);
    kept.append(context_.arena, slice(text, copied, at));
    copied = at + 2;
    if (counts && copied < text.size()) kept.append(context_.arena, "\\&");
  }
  if (copied == 0) return;
  kept.append(context_.arena, tail(text, copied));
  line.text = kept.view();
}

void Scopes::close_block() {
  if (blocks_.empty()) return;
  const Body block = blocks_.back();
  blocks_.pop_back();
  live_blocks_ = std::min(live_blocks_, blocks_.size());
  if (block.opening.is_loop()) end_loop(block.holds);
}

// A \} too many belongs to a block around the body that is skipped.
void Scopes::skip(std::string_view text) {
  for (skipped_braces_ += brace_balance(text); skipped_braces_ < 0; ++skipped_braces_)
    close_block();
}

bool Scopes::take_else() {
  if (else_verdicts_.empty()) return false;
  const bool holds = else_verdicts_.back();
  else_verdicts_.pop_back();
  return holds;
}

// Outside any loop, it leaves all blocks.
void Scopes::leave_loop_body(bool repeats) {
  const auto loop = std::find_if(blocks_.rbegin(), blocks_.rend(),
                                 [](const Body& block) { return block.opening.is_loop(); });
  live_blocks_ = 0;
  if (loop == blocks_.rend()) return;
  live_blocks_ = static_cast<size_t>(blocks_.rend() - loop) - 1;
  loop->holds = repeats;
}

// Where loops do not nest, each makes the one around it forget its start.
void Scopes::begin_loop(uint32_t line) {
  if (!nests_loops() && !loop_starts_.empty()) {
    context_.report(msg::kNestedLoop, {line, input_.line_end().column});
    loop_starts_.clear();
  }
  loop_starts_.push_back(input_.line_start());
}

void Scopes::end_loop(bool repeats) {
  if (loop_starts_.empty()) return context_.report(msg::kLoopCannotContinue, input_.line_end());
  const InputPlace start = loop_starts_.back();
  if (!nests_loops() && start.frame != input_.top().serial)
    return context_.report(msg::kLoopEndsInside, input_.line_end());
  loop_starts_.pop_back();
  if (!repeats) return;
  if (++loop_iterations_ > context_.limits.loop_iterations) {
    context_.diagnostics.report_limit(Limit::LoopIterations, {start.line + 1, 0});
  } else if (input_.holds(start)) {
    // Reading the same lines again costs as much as making them.
    context_.charge_expansion(input_.distance_from(start));
    input_.go_to(start);
  }
}

void Scopes::end_frame() {
  if (loop_starts_.empty() || nests_loops() || loop_starts_.back().frame != input_.top().serial)
    return;
  context_.report(msg::kLoopOutlivesScope, {input_.line(), 0});
  loop_starts_.clear();
}

void Scopes::end_input() {
  const auto report = [&](const Opening& opening, bool swallows) {
    context_.report(msg::kBlockNotClosed, opening.position, {opening.request});
    if (swallows) report_swallowed_rest(opening.request, opening.position);
  };
  if (copy_) return report(copy_->opening, true);
  if (is_skipping()) return report(skipped_, true);
  if (single_) return report(single_->opening, false);
  if (!blocks_.empty()) report(blocks_.back().opening, !are_blocks_live());
}

void Scopes::report_swallowed_rest(std::string_view request, Position position) {
  if (position.line == input_.line()) return;
  context_.diagnostics.note_loss(msg::kRestSwallowed, position, {request});
  // Whoever asks for errors has been told that the block is not closed.
  if (context_.diagnostics.wants(msg::kBlockNotClosed)) return;
  if (!context_.repairs("unended-blocks")) return;
  context_.diagnostics.report_always(msg::kRestSwallowed, position, {request});
}

}  // namespace eqd::roff
