#pragma once

#include <optional>
#include <span>
#include <string_view>

#include "core/memory/arena.h"
#include "eqn/grid.h"
#include "eqn/spacing.h"
#include "eqn/tree.h"
#include "out_grid/block.h"

namespace eqd::math {

enum class Shape : uint8_t { Flat, Tall };

// Turns boxes into blocks.
class Setter {
 public:
  Setter(Arena& arena, Charset charset, Shape shape)
      : arena_(arena), charset_(charset), flat_(shape == Shape::Flat) {}

  Block& set_equation(const eqn::Equation& equation);
  // Plain characters, spelled in ASCII if need be.
  Block& text(std::string_view characters, Font font = Font::Roman);

 private:
  using Box = eqn::Box;
  using Tier = eqn::Tier;
  enum class Side : uint8_t { Lower, Upper };
  // Whether the spaces at the ends of a list count.
  enum class Ends : uint8_t { Kept, Trimmed };

  bool unicode() const { return charset_ == Charset::Unicode; }
  bool slashes(Tier tier) const { return flat_ || tier == Tier::Script; }

  // An item of a list that prints, and what comes before it.
  struct Part {
    const Box* box;
    Block* block;
    int asked;  // hundredths of an em
    bool follows_mark;
  };

  // rows.cpp
  Block& set(const Box& box, Tier tier);
  Block& atom(const Box& box);
  Block& items(const Box& list, Tier tier, Ends ends = Ends::Kept);
  void grow_operators(std::span<Part> parts, Tier tier);
  Block& item(const Box*& box, const Box* before, Tier tier);
  Block& trimmed(const Box& box, Tier tier);
  Block& moved(const Box& box, Tier tier);

  // stacks.cpp
  Block& fraction(const Box& box, Tier tier);
  Block& root(const Box& box, Tier tier);
  Block& fenced(const Box& box, Tier tier);
  Block& bracket(std::string_view characters, const Block& content);
  Block& parenthesised(Block& content);
  Block& as_unit(const Box& box, Tier tier);
  Block& table(const eqn::Grid& grid, Tier tier);
  Block& flat_table(const eqn::Grid& grid, Tier tier);

  // scripts.cpp
  bool has_unshiftable_subscript(const Box& box) const;
  Block* shifted(const Box* script, Side side);
  Block& scripts(const Box& box, Tier tier);
  Block& scripts_on(const Box& box, Block& base);
  Block& flat_scripts(const Box& box, Block& base);
  Block& limits(const Box& box, Tier tier);
  Block& limits_on(const Box& box, Block& base);
  Block& stacked(Block& base, Block* upper, Block* lower);
  Block& accented(const Box& box, Tier tier);
  Block& wide_mark(const AccentMarks& marks, int width);
  Block& flat_accented(const Box& box, Block& base);
  Block& primed(const Box& box, Tier tier);

  // operators.cpp
  bool can_grow(const Box& box, Tier tier) const;
  Block& grown(const Box& box, const Block& reach, Tier tier);
  Block& sigma(int rows);

  Arena& arena_;
  Charset charset_;
  bool flat_;
  bool lowers_letters_ = false;  // one subscript has no Unicode form, so no letter takes one
};

}  // namespace eqd::math
