#include "eqn/lexer.h"

#include "core/text/ascii.h"
#include "core/text/escape.h"
#include "core/text/scan.h"
#include "core/text/unicode.h"
#include "eqn/messages.h"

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

// Of the escape that starts a text, as far as it holds a word together.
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

}  // namespace

Lexer::Lexer(Reading& reading, const Source& source)
    : reading_(reading),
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
    if (!reading_.state.definitions.empty() && expand(token)) {
      passed_tab_ = token.after_tab;
      continue;
    }
    token.word = find_word(token.text, reading_.dialect);
    return token;
  }
}

Token Lexer::next_verbatim() {
  if (input_->origin + input_->at >= reading_.state.substitution_end) {
    reading_.state.substitutions = 0;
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
    reading_.check_failed(msg::kUnclosedDefinition, position(), {rest.substr(0, size)});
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
  const bool skips_space_signs = reading_.dialect == Dialect::Mandoc;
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
  const bool whole = reading_.dialect == Dialect::Whole;
  const size_t first = input_->at + 1;
  size_t end = first;
  while (end < text.size() && text[end] != '"' && !(whole && text[end] == '\n')) {
    const bool escapes = whole && text[end] == '\\' && is_graphic(peek(text, end + 1));
    end += escapes ? 2U : 1U;
  }
  const bool closed = peek(text, end) == '"';
  if (!closed) reading_.check_failed(msg::kUnclosedQuote, start);
  input_->at = closed ? end + 1 : end;
  return slice(text, first, end);
}

// An escape such as \(~= or \^ is part of its word. mandoc cuts it in two.
inline size_t Lexer::word_end(size_t at) const {
  const std::string_view text = input_->text;
  while (at < text.size() && !ends_word(text[at])) {
    at += text[at] == '\\' && reading_.dialect == Dialect::Whole ? escape_size(tail(text, at)) : 1;
  }
  return at;
}

}  // namespace eqd::eqn
