#include "eqn/parser.h"

#include <algorithm>

#include "core/text/ascii.h"
#include "core/text/escape.h"
#include "eqn/grammar.h"
#include "eqn/mandoc/dialect.h"

namespace eqd::eqn {
namespace {

// .EQ [L|I|C] [label]
void read_arguments(std::string_view arguments, Equation& equation) {
  arguments = trim_blanks(arguments);
  const size_t end = arguments.find_first_of(" \t");
  if (const std::string_view word = arguments.substr(0, end);
      word == "L" || word == "I" || word == "C") {
    equation.placement = word == "L"   ? Placement::Left
                         : word == "I" ? Placement::Indented
                                       : Placement::Centred;
    arguments = trim_blanks(tail(arguments, end));
  }
  if (arguments.starts_with('"')) {
    arguments.remove_prefix(1);
    if (arguments.ends_with('"')) arguments.remove_suffix(1);
  }
  equation.label = arguments;
}

}  // namespace

bool Parser::reads_whole_language() const {
  return preprocesses(context_) || context_.repairs("equation-language");
}

bool Parser::checks() const {
  return preprocesses(context_) || context_.repairs("equation-checks");
}

DocumentState& Parser::state() {
  if (state_ == nullptr)
    state_ = &context_.arena.make<DocumentState>(DocumentState(context_.arena));
  return *state_;
}

Equation& Parser::parse(const EquationSource& source) {
  Equation& equation = context_.arena.make<Equation>();
  equation.source = source.text;
  equation.position = source.position;
  equation.is_inline = source.is_inline;
  equation.stands_alone = !source.is_inline;

  const bool whole = reads_whole_language();
  const Dialect dialect = whole ? Dialect::Whole : Dialect::Mandoc;
  ParseState parse{
      context_, boxes_, state(), equation, dialect, checks(), source.scripts_take_whole_words};
  Lexer lexer(parse, source);
  normalise(parse, whole ? Grammar(parse, lexer).read_equation() : read_as_mandoc(parse, lexer));
  if (whole) read_arguments(source.arguments, equation);
  equation.label_characters = print(context_.arena, equation.label).characters;

  equation.globals = state_->globals;
  delimiters_ = state_->delimiters_on ? state_->declared_delimiters : Delimiters{};
  return equation;
}

size_t find_opening(std::string_view text, size_t at, char delimiter) {
  for (size_t found = text.find(delimiter, at); found != std::string_view::npos;
       found = text.find(delimiter, at)) {
    while ((at = std::min(text.substr(0, found).find('\\', at), std::max(at, found))) < found) {
      // The body of a macro doubles its backslashes.
      const size_t name = std::min(text.find_first_not_of('\\', at), text.size());
      if (name == at + 1 && is_one_of(peek(text, name), "\"#")) return std::string_view::npos;
      at = is_one_of(peek(text, name), "([*nf") ? scan_escape(text, name - 1).end : name + 1;
    }
    if (at == found) return found;
  }
  return std::string_view::npos;
}

std::vector<DelimitedText> find_spans(std::string_view line, char open, char close,
                                      LineStart start) {
  std::vector<DelimitedText> spans;
  for (size_t at = 0;; at = spans.back().end + 1) {
    if (at > 0 || start == LineStart::InText) {
      at = find_opening(line, at, open);
      if (at++ == std::string_view::npos) return spans;
    }
    const size_t end = line.find(close, at);
    if (end == std::string_view::npos) return spans;
    spans.push_back({at, end});
  }
}

size_t find_comment(std::string_view line) {
  size_t first_in_quotes = std::string_view::npos;
  bool is_quoted = false;
  for (size_t at = 0; at < line.size(); ++at) {
    if (line[at] == '"') {
      is_quoted = !is_quoted;
      first_in_quotes = std::string_view::npos;
    }
    if (line[at] != '\\') continue;
    if (is_one_of(peek(line, at + 1), "\"#")) {
      if (!is_quoted) return at;
      first_in_quotes = std::min(first_in_quotes, at);
    }
    ++at;
  }
  return first_in_quotes;
}

}  // namespace eqd::eqn
