#pragma once

#include <cstdint>
#include <string_view>

#include "eqn/grid.h"
#include "eqn/spacing.h"
#include "eqn/tree.h"
#include "out_latex/tex.h"

namespace eqd::latex {

// What stands before a prime, which decides how TeX must be given it.
enum class Before : uint8_t {
  Nothing,   // \prime, as in a superscript
  Nucleus,   // x'
  Scripted,  // x^2{}', since TeX allows one superscript
};

// What goes down the tree.
struct Style {
  eqn::Tier tier = eqn::Tier::Text;
  bool display = false;
  bool in_fraction = false;
  Before before = Before::Nothing;

  static Style script() { return {eqn::Tier::Script}; }
};

// Writes boxes as a person would type them: with no braces, spaces or sizes that TeX does not need.
class Formula {
 public:
  explicit Formula(Tex& tex) : tex_(tex) {}

  // The items of a list from `first` up to `end`.
  void items(const eqn::Box* first, const eqn::Box* end, Style style);
  // Characters as they stand. None of them can become a command.
  void text(std::string_view characters, Font font);

 private:
  using Box = eqn::Box;

  // formula.cpp
  void write(const Box& box, Style style);
  void argument(const Box& box, Style style);
  void between(const Box* left, const Box* blanks, const Box* right, Style style);
  void space(int hundredths);
  void fenced(const Box& box, Style style);
  void fence(const Box* bracket, std::string_view command);

  // tables.cpp
  bool fenced_table(const Box& box, Style style);
  void table(const eqn::Grid& grid, Style style);
  void environment(std::string_view name, const eqn::Grid& grid, Style style);
  void rows(const eqn::Grid& grid, Style style);

  // scripts.cpp
  void fraction(const Box& box, Style style);
  void scripts(const Box& box, Style style);
  void base(const Box& box, Style style);
  void script(std::string_view sign, const Box* box);
  void primes(int count);
  void limits(const Box& box, Style style);
  void stacked(const Box& box, Style style);
  void accented(const Box& box, Style style);

  // atoms.cpp
  void atom(const Box& box, Style style);
  bool raised_sign(const Box& box, Style style);
  void function(const Box& box);
  void name(std::string_view letters, Font font);
  void number(const Box& box);
  void signs(std::string_view characters, Font font);
  void cluster(std::string_view characters, Font font);
  void character(char32_t code_point, Font font);
  void words(std::string_view characters, Font font);

  Tex& tex_;
};

}  // namespace eqd::latex
