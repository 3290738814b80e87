#pragma once

#include <string_view>

#include "core/arena.h"
#include "core/node.h"
#include "eqn/parser.h"
#include "roff/language.h"

namespace eqd::roff {

struct Call;
struct State;

// Collects the text of equations, from .EQ to .EN or between inline delimiters.
class Equations {
 public:
  explicit Equations(State& state);

  void begin(Call& call);
  void end(Call& call);
  void end_input();

  bool is_open() const { return node_ != nullptr; }
  // Takes an expanded line if it is part of an equation.
  bool take_line(const Line& line) { return is_open() && add_line(line); }

  // mandoc looks for delimiters in each line as it is read, comments and conditions too.
  bool splits_raw_lines() const { return parser_.delimiters().open != '\0'; }
  // If the line holds a delimiter, has it read again with .EQ or .EN in that place.
  bool split_raw(const Line& line);
  // The same for an expanded line that is about to reach the macro language.
  bool split_inline(const Line& /*line*/) { return false; }

 private:
  bool add_line(const Line& line);
  void finish();

  State& state_;
  eqn::Parser parser_;
  Node* node_ = nullptr;
  eqn::Source source_;
  ArenaText text_;
  bool is_inline_ = false;
};

}  // namespace eqd::roff
