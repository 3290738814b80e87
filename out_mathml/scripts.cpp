// Fractions, scripts, limits and accents.

#include "eqn/characters.h"
#include "out_mathml/formula.h"

namespace eqd::mathml {
namespace {

using eqn::Accent;
using eqn::Box;
using eqn::Kind;

struct AccentMark {
  Accent accent;
  char32_t character;
  bool below = false;
  bool stretches = false;
};
constexpr AccentMark kMarks[] = {
    {Accent::Dot, U'˙'},
    {Accent::DotDot, U'¨'},
    {Accent::Hat, U'ˆ'},
    {Accent::Tilde, U'˜'},
    {Accent::Vec, U'\u20D7'},
    {Accent::Dyad, U'\u20E1'},
    {Accent::Bar, U'‾', false, true},
    {Accent::Under, U'_', true, true},
    {Accent::UnderTilde, U'˜', true},
};

const AccentMark& mark_of(Accent accent) {
  for (const AccentMark& mark : kMarks) {
    if (mark.accent == accent) return mark;
  }
  return kMarks[0];
}

std::string_view element_for(const Box& box, std::string_view lower, std::string_view upper,
                             std::string_view both) {
  if (box.lower == nullptr) return upper;
  return box.upper == nullptr ? lower : both;
}

bool is_primed(const Box& box) { return box.is(Kind::Accented) && box.accent == Accent::Prime; }

}  // namespace

void Formula::fraction(const Box& box, Style style) {
  xml_ << (box.small ? R"(<mfrac displaystyle="false">)" : "<mfrac>");
  if (!style.display || box.small) style.tier = eqn::Tier::Script;
  style.display = false;
  write(*box.upper, style);
  write(*box.lower, style);
  xml_ << "</mfrac>";
}

void Formula::scripts(const Box& box, Style style, Sides sides) {
  if (is_primed(*box.body)) return primed(*box.body, &box, style, sides);
  const std::string_view element = element_for(box, "msub", "msup", "msubsup");
  xml_ << "<" << element << ">";
  write(*box.body, style, sides);
  if (box.lower != nullptr) write(*box.lower, style.script());
  if (box.upper != nullptr) write(*box.upper, style.script());
  xml_ << "</" << element << ">";
}

// A prime is a superscript, so a subscript goes under it.
void Formula::primed(const Box& primes, const Box* scripts, Style style, Sides sides) {
  const Box* lower = scripts == nullptr ? nullptr : scripts->lower;
  const Box* upper = scripts == nullptr ? nullptr : scripts->upper;
  xml_ << (lower == nullptr ? "<msup>" : "<msubsup>");
  write(*primes.body, style, sides);
  if (lower != nullptr) write(*lower, style.script());
  xml_ << (upper == nullptr ? "" : "<mrow>") << R"(<mo lspace="0" rspace="0">)";
  for (int i = 0; i < primes.amount; ++i) xml_.character(eqn::kPrime);
  xml_ << "</mo>";
  if (upper != nullptr) write(*upper, style.script());
  xml_ << (upper == nullptr ? "" : "</mrow>") << (lower == nullptr ? "</msup>" : "</msubsup>");
}

void Formula::limits(const Box& box, Style style, Sides sides) {
  const std::string_view element = element_for(box, "munder", "mover", "munderover");
  xml_ << "<" << element;
  if (box.is(Kind::Accented))
    xml_ << (box.lower == nullptr ? " accent" : " accentunder") << R"(="true")";
  xml_ << ">";
  write(*box.body, style, sides);
  if (box.lower != nullptr) write(*box.lower, style.script());
  if (box.upper != nullptr) write(*box.upper, style.script());
  xml_ << "</" << element << ">";
}

void Formula::accented(const Box& box, Style style, Sides sides) {
  if (box.accent == Accent::Prime) return primed(box, nullptr, style, sides);
  if (box.lower != nullptr || box.upper != nullptr) return limits(box, style, sides);
  const AccentMark& mark = mark_of(box.accent);
  xml_ << (mark.below ? R"(<munder accentunder="true">)" : R"(<mover accent="true">)");
  write(*box.body, style, sides);
  xml_ << (mark.stretches ? R"(<mo stretchy="true">)" : R"(<mo stretchy="false">)");
  xml_.character(mark.character) << "</mo>" << (mark.below ? "</munder>" : "</mover>");
}

}  // namespace eqd::mathml
