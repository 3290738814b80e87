#include "eqn/parser.h"

#include "core/text/ascii.h"
#include "eqn/characters.h"
#include "eqn/devices.h"
#include "eqn/grammar.h"
#include "eqn/mandoc/grammar.h"
#include "eqn/named_signs.h"
#include "eqn/reading.h"

namespace eqd::eqn {
namespace {

std::optional<Placement> find_placement(std::string_view word) {
  if (word == "L") return Placement::Left;
  if (word == "I") return Placement::Indented;
  if (word == "C") return Placement::Centred;
  return std::nullopt;
}

// .EQ [L|I|C] [label]
void read_arguments(std::string_view arguments, Equation& equation) {
  arguments = trim_blanks(arguments);
  const size_t end = arguments.find_first_of(" \t");
  if (const std::optional<Placement> placement = find_placement(arguments.substr(0, end))) {
    equation.placement = *placement;
    arguments = trim_blanks(tail(arguments, end));
  }
  if (arguments.starts_with('"')) {
    arguments.remove_prefix(1);
    if (arguments.ends_with('"')) arguments.remove_suffix(1);
  }
  equation.label = arguments;
}

// Links an equation that has a `mark` or a `lineup` to those that it lines up with.
void join_chain(State& state, Equation& equation) {
  for (const Box& item : equation.root->items()) {
    if (item.is(Kind::Mark)) {
      equation.marked = &equation;
    } else if (item.is(Kind::Lineup) && state.last_lined_up != nullptr) {
      equation.marked = state.last_lined_up->marked;
      state.last_lined_up->next_lined_up = &equation;
    } else {
      continue;
    }
    state.last_lined_up = &equation;
    return;
  }
}

}  // namespace

bool Parser::reads_whole_language() const {
  return preprocesses(context_) || context_.repairs(Repair::EquationLanguage);
}

bool Parser::checks() const {
  return preprocesses(context_) || context_.repairs(Repair::EquationChecks);
}

State& Parser::state() {
  if (state_ == nullptr) state_ = &context_.arena.make<State>(State(context_.arena));
  return *state_;
}

bool Parser::include(std::string_view path) {
  return is_eqnchar(path) && include_eqnchar(context_, state(), path);
}

Equation& Parser::parse(const Source& source) {
  Equation& equation = context_.arena.make<Equation>();
  equation.source = source.text;
  equation.position = source.position;
  equation.is_inline = source.is_inline;
  equation.stands_alone = !source.is_inline;

  const bool whole = reads_whole_language();
  const Dialect dialect = whole ? Dialect::Whole : Dialect::Mandoc;
  Reading reading{context_, boxes_, state(), equation, dialect, checks(), source.is_in_paper};
  Lexer lexer(reading, source);
  equation.root = whole ? &Grammar(reading, lexer).read_equation()
                        : &MandocGrammar(reading, lexer).read_equation();
  if (whole) read_arguments(source.arguments, equation);
  equation.label_characters = print(context_.arena, equation.label).characters;

  equation.globals = state_->globals;
  join_chain(*state_, equation);
  delimiters_ = state_->delimiters_on ? state_->declared_delimiters : Delimiters{};
  return equation;
}

}  // namespace eqd::eqn
