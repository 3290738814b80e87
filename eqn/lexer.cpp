#include "eqn/lexer.h"

#include <algorithm>
#include <array>

#include "core/settings/profile.h"
#include "core/text/ascii.h"
#include "core/text/escape.h"
#include "core/text/scan.h"
#include "core/text/unicode.h"

namespace eqd::eqn {
namespace {

constexpr bool is_white(char c) { return c == ' ' || c == '\t' || c == '\n'; }
constexpr bool is_space_sign(char c) { return c == '~' || c == '^'; }

// Whether text[at] is a tab with more than blanks before it on its line.
bool is_inner_tab(std::string_view text, size_t at, size_t blanks_start) {
  if (text[at] != '\t' || blanks_start == 0) return false;
  return text[at - 1] != '\n' && text[at - 1] != '\t' && at - blanks_start < 2 &&
         text[blanks_start] != '\n';
}

// The size of the escape that starts a text. A `~` or `^` under \z counts as part of it.
[[gnu::noinline]] size_t escape_size(std::string_view text) {
  constexpr size_t kLongestEscape = 64;
  text = text.substr(0, kLongestEscape);
  text = text.substr(0, text.find('\n'));
  const Escape escape = scan_escape(text, 0);
  if (escape.kind == EscapeKind::Invalid) return 1;
  const bool holds_sign =
      escape.kind == EscapeKind::ZeroAdvance && is_space_sign(peek(text, escape.end));
  return escape.end + (holds_sign ? 1 : 0);
}

// The part of the lexer that replaces the names of definitions.

// What one substitution counts for besides its text, so that empty ones are not free.
constexpr size_t kSubstitutionCost = 16;
constexpr size_t kMandocSubstitutions = 128;

// The arguments in name(a, b), and the index just past them.
struct MacroCall {
  std::array<std::string_view, 9> arguments{};
  size_t end = 0;
  bool closed = false;
};

// Reads from just past the opening parenthesis to its match.
MacroCall read_call(std::string_view text, size_t at) {
  MacroCall call;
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

std::string_view substitute(Context& context, std::string_view body, const MacroCall& call) {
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

Lexer::Lexer(ParseState& parse, const EquationSource& source)
    : parse_(parse),
      source_{source.text},
      position_(source.is_inline ? Position{source.position.line, source.position.column + 1}
                                 : Position{source.position.line + 1, 0}),
      line_end_(find_any<'\n'>(source.text)) {}

Token Lexer::next() {
  if (held_) [[unlikely]]
    return *std::exchange(held_, std::nullopt);
  for (;;) {
    Token token = next_verbatim();
    if (!token.is(TokenKind::Word)) return token;
    if (!parse_.state.definitions.empty() && expand(token)) {
      passed_tab_ = token.after_tab;
      continue;
    }
    token.word = find_word(token.text, parse_.dialect);
    return token;
  }
}

Token Lexer::next_verbatim() {
  if (input_->origin + input_->at >= parse_.state.substitution_end) {
    parse_.state.substitutions = 0;
  }
  // Most tokens follow one space.
  const std::string_view rest = tail(input_->text, input_->at);
  const bool is_near =
      rest.size() > 1 && rest[0] == ' ' && rest[1] > ' ' && !is_space_sign(rest[1]);
  if (is_near) ++input_->at;
  const bool more = is_near || skip_blanks();
  Token token{.text = {}, .position = position(), .after_tab = std::exchange(passed_tab_, false)};
  if (!more) return token;

  const size_t start = input_->at;
  const char first = input_->text[start];
  if (first == '"') {
    token.kind = TokenKind::Quoted;
    token.text = read_quoted(token.position);
    return token;
  }
  token.kind = ends_word(first) ? kStarts[static_cast<unsigned char>(first)] : TokenKind::Word;
  input_->at = ends_word(first) ? start + 1 : word_end(start);
  token.text = slice(input_->text, start, input_->at);
  return token;
}

std::optional<std::string_view> Lexer::next_delimited() {
  const std::string_view rest = look_ahead();
  if (rest.empty()) return std::nullopt;
  const size_t size = decode_utf8(rest).size;
  const size_t end = rest.find(rest.substr(0, size), size);
  if (end == std::string_view::npos) {
    parse_.check_failed(msg::kUnclosedDefinition, position(), {rest.substr(0, size)});
    skip(rest.size());
    return tail(rest, size);
  }
  skip(end + size);
  return slice(rest, size, end);
}

std::string_view Lexer::look_ahead() {
  for (;;) {
    while (is_white(peek(input_->text, input_->at))) ++input_->at;
    if (input_->at < input_->text.size() || input_ == &source_) break;
    pop();
  }
  return tail(input_->text, input_->at);
}

// Returns false at the end of the equation.
bool Lexer::skip_blanks() {
  const bool skips_space_signs = parse_.dialect == Dialect::Mandoc;
  for (;;) {
    const std::string_view text = input_->text;
    const size_t start = input_->at;
    for (size_t& at = input_->at; at < text.size(); ++at) {
      if (!is_white(text[at]) && !(skips_space_signs && is_space_sign(text[at]))) return true;
      passed_tab_ = passed_tab_ || is_inner_tab(text, at, start);
    }
    if (input_ == &source_) return false;
    pop();
  }
}

// Text from a definition has the position of the name that stood for it.
inline Position Lexer::position() {
  if (input_ != &source_) return position_;
  while (line_end_ < source_.at) {
    position_ = {position_.line + 1, 0};
    counted_ = line_end_ + 1;
    line_end_ = find_any<'\n'>(source_.text, counted_);
  }
  if (counted_ < source_.at)
    position_.column += static_cast<uint32_t>(source_.at - std::exchange(counted_, source_.at));
  return position_;
}

// A quote that is not closed ends with its line. mandoc reads on.
std::string_view Lexer::read_quoted(Position start) {
  const std::string_view text = input_->text;
  const bool whole = parse_.dialect == Dialect::Whole;
  const size_t first = input_->at + 1;
  size_t end = first;
  while (end < text.size() && text[end] != '"' && !(whole && text[end] == '\n')) {
    const bool escapes = whole && text[end] == '\\' && is_graphic(peek(text, end + 1));
    end += escapes ? 2U : 1U;
  }
  const bool closed = peek(text, end) == '"';
  if (!closed) parse_.check_failed(msg::kUnclosedQuote, start);
  input_->at = closed ? end + 1 : end;
  return slice(text, first, end);
}

// An escape such as \(~= or \^ is part of its word. mandoc cuts it in two.
inline size_t Lexer::word_end(size_t at) const {
  const std::string_view text = input_->text;
  while (at < text.size() && !ends_word(text[at])) {
    at += text[at] == '\\' && parse_.dialect == Dialect::Whole ? escape_size(tail(text, at)) : 1;
  }
  return at;
}

void Lexer::push(std::string_view text, DefinedWord* definition) {
  parse_.context.charge_expansion(text.size() + kSubstitutionCost);
  Input* input = spare_ == nullptr ? &parse_.context.arena.make<Input>()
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
  return parse_.state.definitions.find(word) != nullptr || std::ranges::count(word, '(') > 0;
}

// Returns whether the word was replaced, so that its definition is to be read next.
bool Lexer::expand(const Token& token) {
  DefinedWord* definition = parse_.state.definitions.find(token.text);
  const bool whole = parse_.dialect == Dialect::Whole;
  if (definition == nullptr || !definition->defined) return whole && expand_call(token);
  if (!whole) return expand_as_mandoc(token, *definition);
  if (!may_expand(token, *definition)) return false;
  push(definition->body, definition);
  return true;
}

// mandoc gives up the rest of the equation after so many substitutions in a row.
bool Lexer::expand_as_mandoc(const Token& token, DefinedWord& definition) {
  DocumentState& state = parse_.state;
  if (runaway_) return false;
  if (++state.substitutions > kMandocSubstitutions) {
    parse_.report(msg::kInputStack, token.position);
    parse_.context.diagnostics.note_loss(msg::kInputStack, token.position);
    runaway_ = language_profile(parse_.context.options).keeps_runaway_equations;
    if (runaway_) return false;
    while (input_ != &source_) pop();
    source_ = {};
    return true;
  }
  // In a profile that keeps runaway equations, the count runs until the outermost substitution
  // ends.
  const bool is_inner =
      depth_ > 0 && language_profile(parse_.context.options).keeps_runaway_equations;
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
  const DefinedWord* definition = parse_.state.definitions.find(token.text.substr(0, name_size));
  if (definition == nullptr || !definition->defined || !definition->takes_arguments) return false;
  if (!may_expand(token, *definition)) return false;

  const MacroCall call = read_call(input_->text, input_->at - token.text.size() + name_size + 1);
  if (!call.closed) parse_.check_failed(msg::kUnclosedArguments, token.position, {token.text});
  input_->at = call.end;
  // An argument may call the same definition, so only depth can tell a loop.
  push(substitute(parse_.context, definition->body, call), nullptr);
  return true;
}

bool Lexer::may_expand(const Token& token, const DefinedWord& definition) {
  if (runaway_) return false;
  const Limits& limits = parse_.context.limits;
  const size_t deepest = definition.takes_arguments ? limits.macro_depth : limits.nesting;
  if (!definition.expanding && depth_ < deepest) return true;
  parse_.report(msg::kInputStack, token.position);
  runaway_ = !definition.expanding;
  if (runaway_) parse_.context.diagnostics.note_loss(msg::kInputStack, token.position);
  return false;
}

}  // namespace eqd::eqn
