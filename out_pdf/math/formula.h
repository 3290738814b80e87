#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "eqn/spacing.h"
#include "eqn/tree.h"
#include "out_pdf/layout.h"

namespace eqd::print {

// TeX's four styles.
enum class MathLevel : uint8_t { Display, Text, Script, ScriptScript };

// A set equation, in the parts of its outermost list, since a line may end between them.
struct SetFormula {
  struct Term {
    const Frame* frame;
    double gap = 0;  // after it
    eqn::Type type = eqn::Type::Ordinary;
  };

  std::vector<Term> terms;
  double width = 0;
  double mark = 0;  // where `mark` or `lineup` stands
};

// The size, in the equation's own terms, that stands for that of the text. Authors use `gsize` to
// match the size that they give their text in troff, and print ignores both.
inline int base_points(const eqn::Equation& equation) {
  return eqn::bounded_points(points_of(equation.globals));
}

// For text of `size` points. With no font for mathematics, it is the equation's source.
SetFormula set_formula(BookContext& book, const eqn::Equation& equation, MathLevel level,
                       double size);

// The whole on one line.
const Frame& joined(Arena& arena, const SetFormula& formula);

// The rules that the comments name are those of appendix G of The TeXbook.

using eqn::Accent;
using eqn::Box;
using eqn::Form;
using eqn::Kind;

// TeX's style for a part of an equation, and its size.
struct MathStyle {
  MathLevel level = MathLevel::Text;
  bool is_cramped = false;
  double points = eqn::kUsualPoints;  // as `size` counts them

  bool is_display() const { return level == MathLevel::Display; }
  eqn::Tier tier() const { return level < MathLevel::Script ? eqn::Tier::Text : eqn::Tier::Script; }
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

using MathScript = std::optional<MathBox>;

// Sets one equation.
class MathSetter {
 public:
  MathSetter(BookContext& book, const eqn::Equation& equation, double size)
      : book_(book), equation_(equation), point_(size / base_points(equation)) {}

  SetFormula list(const Box* first, MathStyle style);
  // Words in the text's font, with their spaces.
  MathBox words(std::string_view text, FontStyle font, MathStyle style);

 private:
  // formula.cpp
  double em(MathStyle style) const;
  MathBox set(const Box& box, MathStyle style);
  MathBox row(const Box& box, MathStyle style);
  MathBox sized(const Box& box, MathStyle style);
  MathBox moved(const Box& box, MathStyle style);
  MathBox shifted(const MathBox& box, double x, double y);
  MathBox on_axis(const MathBox& box, MathStyle style);
  static MathBox boxed(FrameBuilder& builder);
  MathBox fraction(const Box& box, MathStyle style);
  MathBox root(const Box& box, MathStyle style);
  MathBox fenced(const Box& box, MathStyle style);
  MathBox fence(const Box& bracket, double length, MathStyle style);
  MathBox grid(const eqn::TableCells& grid, MathStyle style);

  // atoms.cpp
  MathBox atom(const Box& box, MathStyle style);
  MathBox characters(std::string_view text, Font font, MathStyle style);
  MathBox character(std::string_view cluster, Font font, MathStyle style);
  MathBox large_operator(const Box& box, MathStyle style);
  MathBox show(const Sign& sign, MathStyle style);
  MathBox scripts(const Box& box, MathStyle style);
  MathBox attach(const MathBox& base, const MathScript& upper, const MathScript& lower,
                 MathStyle style);
  MathScript script(const Box* box, MathStyle style) {
    return box == nullptr ? MathScript() : set(*box, style);
  }
  MathBox limits(const Box& box, MathStyle style);
  MathBox primes(int count, MathStyle style);
  MathBox accented(const Box& box, MathStyle style);
  MathBox barred(const MathBox& base, eqn::Accent accent, MathStyle style);
  MathBox marked(const MathBox& base, const Box& box, MathStyle style);

  BookContext& book_;
  Arena& arena_ = book_.arena;
  MathFont& font_ = book_.math_font;
  const MathConstants* constants_ = font_.constants();  // without a font, only words() works
  const eqn::Equation& equation_;
  const Box* meeting_ = first_printing(equation_.marker);  // where a chain lines up
  double point_;  // how large one of the points that `size` counts is set
};

}  // namespace eqd::print
