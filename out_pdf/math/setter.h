#pragma once

#include <string_view>

#include "eqn/grid.h"
#include "out_pdf/math/formula.h"

// The rules that the comments name are those of appendix G of The TeXbook.
namespace eqd::print {

// It goes down the tree by value.
struct MathStyle {
  MathLevel level = MathLevel::Text;
  bool is_cramped = false;
  double points = eqn::kUsualPoints;  // as `size` counts them

  bool is_display() const { return level == MathLevel::Display; }
  MathStyle cramped() const { return {level, true, points}; }
  MathStyle superscript() const {
    return {level < MathLevel::Script ? MathLevel::Script : MathLevel::ScriptScript, is_cramped,
            points};
  }
  MathStyle subscript() const { return superscript().cramped(); }
  MathStyle numerator() const {
    return is_display() ? MathStyle{MathLevel::Text, is_cramped, points} : superscript();
  }
};

// A set part of an equation.
struct MathBox {
  const Frame* frame;
  double italic = 0;           // room after it, unless a subscript follows
  double accent_x = 0;         // where an accent's middle goes
  const Sign* sign = nullptr;  // if it is one character
  bool is_word = false;        // its scripts stand as they would on one character

  double width() const { return frame->width + italic; }
  double ascent() const { return frame->ascent; }
  double descent() const { return frame->descent; }
};

// Sets one equation.
class MathSetter {
 public:
  MathSetter(Studio& studio, const eqn::Equation& equation, double size);

  Formula whole(MathLevel level);
  // Words in the text's font, with their spaces.
  MathBox words(std::string_view text, FontStyle font, MathStyle style);

 private:
  // Lists: formula.cpp.
  double em(MathStyle style) const;
  MathBox set(const eqn::Box& box, MathStyle style);
  Formula list(const eqn::Box* first, MathStyle style);
  MathBox row(const eqn::Box& box, MathStyle style);
  MathBox sized(const eqn::Box& box, MathStyle style);
  MathBox moved(const eqn::Box& box, MathStyle style);
  MathBox shifted(const MathBox& box, double x, double y);
  MathBox on_axis(const MathBox& box, MathStyle style);
  static MathBox boxed(FrameBuilder& builder);

  // atoms.cpp
  MathBox atom(const eqn::Box& box, MathStyle style);
  MathBox characters(std::string_view text, Font font, MathStyle style);
  MathBox character(std::string_view cluster, Font font, MathStyle style);
  MathBox large_operator(const eqn::Box& box, MathStyle style);
  MathBox show(const Sign& sign, MathStyle style);

  // scripts.cpp
  MathBox scripts(const eqn::Box& box, MathStyle style);
  MathBox attach(const MathBox& base, const MathBox* upper, const MathBox* lower, MathStyle style);
  MathBox limits(const eqn::Box& box, MathStyle style);
  MathBox primes(int count, MathStyle style);

  // accents.cpp
  MathBox accented(const eqn::Box& box, MathStyle style);
  MathBox barred(const MathBox& base, eqn::Accent accent, MathStyle style);
  MathBox marked(const MathBox& base, const eqn::Box& box, MathStyle style);

  // stacks.cpp
  MathBox fraction(const eqn::Box& box, MathStyle style);
  MathBox root(const eqn::Box& box, MathStyle style);
  MathBox fenced(const eqn::Box& box, MathStyle style);
  MathBox fence(const eqn::Box& bracket, double length, MathStyle style);
  MathBox grid(const eqn::Grid& grid, MathStyle style);

  Studio& studio_;
  Arena& arena_;
  MathFont& font_;
  const MathConstants& constants_;
  const eqn::Equation& equation_;
  double point_;  // how large one of the points that `size` counts is set
};

}  // namespace eqd::print
