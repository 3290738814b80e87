// The part of the lexer that replaces the names of definitions.

#include <algorithm>
#include <array>

#include "core/settings/profile.h"
#include "core/text/ascii.h"
#include "eqn/lexer.h"
#include "eqn/messages.h"

namespace eqd::eqn {
namespace {

// What one substitution counts for besides its text, so that empty ones are not free.
constexpr size_t kSubstitutionCost = 16;
constexpr size_t kMandocSubstitutions = 128;

// The arguments in name(a, b), and the index just past them.
struct Call {
  std::array<std::string_view, 9> arguments{};
  size_t end = 0;
  bool closed = false;
};

// Reads from just past the opening parenthesis to its match.
Call read_call(std::string_view text, size_t at) {
  Call call;
  size_t count = 0;
  size_t start = at;
  const auto end_argument = [&] {
    if (count < call.arguments.size()) call.arguments[count++] = slice(text, start, at);
    start = at + 1;
  };
  bool quoted = false;
  for (size_t depth = 0; at < text.size(); ++at) {
    const char c = text[at];
    if (c == '"') quoted = !quoted;
    if (quoted) continue;
    if (c == ',' && depth == 0) end_argument();
    if (c == '(' && text[at - 1] != '\\') ++depth;
    if (c == ')' && depth-- == 0) break;
  }
  end_argument();
  call.closed = at < text.size();
  call.end = call.closed ? at + 1 : at;
  return call;
}

std::string_view substitute(Context& context, std::string_view body, const Call& call) {
  ArenaText result;
  const auto append = [&](std::string_view text) {
    context.charge_expansion(text.size());
    result.append(context.arena, text);
  };
  size_t copied = 0;
  for (size_t at = 0; at + 1 < body.size(); ++at) {
    if (body[at] != '$' || body[at + 1] < '1' || body[at + 1] > '9') continue;
    append(slice(body, copied, at));
    append(call.arguments[static_cast<size_t>(body[at + 1] - '1')]);
    copied = at + 2;
  }
  append(tail(body, copied));
  return result.view();
}

}  // namespace

void Lexer::push(std::string_view text, Definition* definition) {
  reading_.context.charge_expansion(text.size() + kSubstitutionCost);
  Input* input = spare_ == nullptr ? &reading_.context.arena.make<Input>()
                                   : std::exchange(spare_, spare_->outer);
  *input = {text, 0, definition, input_->origin + input_->at, input_};
  if (definition != nullptr) definition->expanding = true;
  input_ = input;
  ++depth_;
}

void Lexer::pop() {
  Input* input = std::exchange(input_, input_->outer);
  if (input->definition != nullptr) input->definition->expanding = false;
  input_->origin = input->origin + input->text.size() - input_->at;
  input->outer = std::exchange(spare_, input);
  if (--depth_ == 0) runaway_ = false;
}

bool Lexer::may_be_defined(std::string_view word) const {
  return reading_.state.definitions.find(word) != nullptr || std::ranges::count(word, '(') > 0;
}

// Returns whether the word is gone, and its definition is to be read in its place.
bool Lexer::expand(const Token& token) {
  Definition* definition = reading_.state.definitions.find(token.text);
  const bool whole = reading_.dialect == Dialect::Whole;
  if (definition == nullptr || !definition->defined) return whole && expand_call(token);
  if (!whole) return expand_as_mandoc(token, *definition);
  if (!may_expand(token, *definition)) return false;
  push(definition->body, definition);
  return true;
}

// mandoc gives up the rest of the equation after so many substitutions in a row.
bool Lexer::expand_as_mandoc(const Token& token, Definition& definition) {
  State& state = reading_.state;
  if (runaway_) return false;
  if (++state.substitutions > kMandocSubstitutions) {
    reading_.report(msg::kInputStack, token.position);
    reading_.context.diagnostics.note_loss(msg::kInputStack, token.position);
    runaway_ = language_profile(reading_.context.options).keeps_runaway_equations;
    if (runaway_) return false;
    while (input_ != &source_) pop();
    source_ = {};
    return true;
  }
  // Where the words are kept, the row lasts as long as the outermost substitution.
  const bool is_inner =
      depth_ > 0 && language_profile(reading_.context.options).keeps_runaway_equations;
  push(definition.body, nullptr);
  input_->origin -= token.text.size();
  state.substitution_end = definition.body.size() +
                           (is_inner ? state.substitution_end - token.text.size() : input_->origin);
  return true;
}

// name(a, b). A definition without $1 leaves such a word alone, so that f(x) keeps its x.
bool Lexer::expand_call(const Token& token) {
  const size_t name_size = token.text.find('(');
  if (name_size == std::string_view::npos) return false;
  const Definition* definition = reading_.state.definitions.find(token.text.substr(0, name_size));
  if (definition == nullptr || !definition->defined || !definition->takes_arguments) return false;
  if (!may_expand(token, *definition)) return false;

  const Call call = read_call(input_->text, input_->at - token.text.size() + name_size + 1);
  if (!call.closed) reading_.check_failed(msg::kUnclosedArguments, token.position, {token.text});
  input_->at = call.end;
  // An argument may call the same definition, so only depth can tell a loop.
  push(substitute(reading_.context, definition->body, call), nullptr);
  return true;
}

bool Lexer::may_expand(const Token& token, const Definition& definition) {
  if (runaway_) return false;
  const Limits& limits = reading_.context.limits;
  const size_t deepest = definition.takes_arguments ? limits.macro_depth : limits.nesting;
  if (!definition.expanding && depth_ < deepest) return true;
  reading_.report(msg::kInputStack, token.position);
  runaway_ = !definition.expanding;
  if (runaway_) reading_.context.diagnostics.note_loss(msg::kInputStack, token.position);
  return false;
}

}  // namespace eqd::eqn
