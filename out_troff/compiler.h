#pragma once

#include <cstdint>
#include <string_view>

#include "core/memory/buffer.h"
#include "eqn/grid.h"
#include "eqn/spacing.h"
#include "eqn/tree.h"
#include "out_troff/requests.h"

namespace eqd::troff {

// TeX's styles, and the size that they are a part of.
struct Style {
  // From the largest to the smallest.
  enum class Level : uint8_t { Display, Text, Script, ScriptScript };

  Level level = Level::Text;
  bool cramped = false;
  bool follows_text = true;  // `points` are added to the size of the text around
  int points = 0;
  Level sized_at = Level::Text;  // where `points` was given outright, and so holds unscaled

  bool is_display() const { return level == Level::Display; }
  eqn::Tier tier() const { return level >= Level::Script ? eqn::Tier::Script : eqn::Tier::Text; }
  static int percent_at(Level at) {
    return at < Level::Script ? 100 : at == Level::Script ? 70 : 55;
  }
  int percent() const { return 100 * percent_at(level) / percent_at(sized_at); }
  Style with_size(int amount, bool relative) const;
  Style cramp() const { return {level, true, follows_text, points, sized_at}; }
  Style script() const {
    return {level < Level::Script ? Level::Script : Level::ScriptScript, cramped, follows_text,
            points, sized_at};
  }
};

// Turns boxes into calls of the macros in layout.tmac. Each is left in the slot that it is given,
// and may use those after it.
class Compiler {
 public:
  explicit Compiler(Buffer& out) : out_(out) {}

  // The items of a list from `first` up to `end`, with the space between them and before `end`.
  void items(const eqn::Box* first, const eqn::Box* end, int slot, Style style);

 private:
  using Box = eqn::Box;
  // Between two items: what the source asks for, or else what TeX would put there.
  struct Space {
    int asked = 0;
    eqn::Gap gap = eqn::Gap::None;
  };

  // rows.cpp
  void compile(const Box& box, int slot, Style style);
  void use_size(Style style);
  static Space space_between(const Box& left, const Box* right, Style style);
  const Box& run_of_text(const Box& first, const Box* end, int slot, Style style);
  void empty(int slot, Style style);
  void write_amount(Space space);
  void append(int slot, Space space, Style style);
  void write_atom(const Box& atom);
  void large_operator(const Box& atom, int slot, Style style);
  void moved(const Box& box, int slot, Style style);
  void table(const eqn::Grid& grid, bool has_margins, int slot, Style style);

  // structures.cpp
  void fraction(const Box& box, int slot, Style style);
  void scripts(const Box& box, int slot, Style style);
  void primes(int count, int slot, Style style);
  void accented(const Box& box, int slot, Style style);
  void fenced(const Box& box, int slot, Style style);
  void fence(const Box* bracket, int slot, Style style);

  Buffer& out_;
  Style size_;  // as troff has it, once `has_size_`
  bool has_size_ = false;
  const Box* lifted_table_ = nullptr;
};

// Appends requests that define the equation's string.
void compile_for_troff(const eqn::Equation& equation, Buffer& out);

}  // namespace eqd::troff
