// Fractions, scripts, limits and accents.

#include <span>

#include "eqn/characters.h"
#include "out_mathml/formula.h"

namespace eqd::mathml {
namespace {

using eqn::Accent;
using eqn::Box;
using eqn::Kind;

// The operators that stand over or under one letter, and over anything wider.
struct AccentMark {
  Accent accent;
  std::string_view narrow;
  std::string_view wide = narrow;
};

// Few fonts can stretch a bar, and none a hat beyond three letters. So CSS draws them, and their
// operators are only there to be read.
constexpr AccentMark kMarks[] = {
    {Accent::Dot, R"(<mo stretchy="false" style="padding:0 0 0.1em 0.1em">&#x02D9;</mo>)"},
    {Accent::DotDot, R"(<mo stretchy="false" style="padding:0 0 0.1em 0.1em">&#x00A8;</mo>)"},
    {Accent::Hat, R"(<mo stretchy="false" style="padding:0 0 0.1em 0.1em">&#x02C6;</mo>)",
     R"(<mo stretchy="true" mathsize="0">&#x02C6;</mo>)"},
    {Accent::Tilde, R"(<mo stretchy="false" style="padding:0 0 0.1em 0.1em">&#x02DC;</mo>)",
     R"(<mo stretchy="true" mathsize="0">&#x02DC;</mo>)"},
    {Accent::UnderTilde, R"(<mo stretchy="false" style="padding-top:0.1em">&#x02DC;</mo>)",
     R"(<mo stretchy="true" mathsize="0">&#x02DC;</mo>)"},
    {Accent::Vec, R"(<mo stretchy="false" mathsize="65%">&#x2192;</mo>)",
     R"(<mo stretchy="true" mathsize="65%">&#x2192;</mo>)"},
    {Accent::Dyad, R"(<mo stretchy="false" mathsize="65%">&#x2194;</mo>)",
     R"(<mo stretchy="true" mathsize="65%">&#x2194;</mo>)"},
    {Accent::Bar, R"(<mo stretchy="true" mathsize="0">&#x203E;</mo>)"},
    {Accent::Under, R"(<mo stretchy="true" mathsize="0">_</mo>)"},
};

// A straight piece of a wide mark: the corner that its gradient runs to, and where it lies.
struct Slope {
  std::string_view corner;
  std::string_view place;
  std::string_view size;
};
constexpr Slope kHatSlopes[] = {{"left", "left", "50% 0.3em"}, {"right", "right", "50% 0.3em"}};
constexpr Slope kTildeSlopes[] = {{"left", "left", "27% 0.2em"},
                                  {"right", "center", "46% 0.2em"},
                                  {"left", "right", "27% 0.2em"}};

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

}  // namespace

// As in eqn, and unlike TeX, `over` does not shrink within a displayed fraction.
void Formula::fraction(const Box& box, Style style) {
  xml_ << "<mfrac";
  if (box.small) xml_ << R"( displaystyle="false")";
  if (!box.small && style.display && style.in_fraction) xml_ << R"( displaystyle="true")";
  xml_ << ">";
  if (!style.display || box.small) style = style.script();
  style.in_fraction = true;
  write(*box.upper, style);
  write(*box.lower, style);
  xml_ << "</mfrac>";
}

void Formula::scripts(const Box& box, const Style& style, const Sides& sides) {
  if (is_primed(*box.body)) return primed(*box.body, &box, style, sides);
  const std::string_view element = element_for(box, "msub", "msup", "msubsup");
  xml_ << "<" << element << ">";
  write(*box.body, style, sides);
  if (box.lower != nullptr) write(*box.lower, style.script());
  if (const int count = box.upper == nullptr ? 0 : prime_count(*box.upper)) {
    raised_primes(count);
  } else if (box.upper != nullptr) {
    write(*box.upper, style.script());
  }
  xml_ << "</" << element << ">";
}

// A prime is a superscript, so a subscript goes under it.
void Formula::primed(const Box& primes, const Box* scripts, const Style& style,
                     const Sides& sides) {
  const Box* lower = scripts == nullptr ? nullptr : scripts->lower;
  const Box* upper = scripts == nullptr ? nullptr : scripts->upper;
  xml_ << (lower == nullptr ? "<msup>" : "<msubsup>");
  write(*primes.body, style, sides);
  if (lower != nullptr) write(*lower, style.script());
  if (upper != nullptr) xml_ << "<mrow>";
  raised_primes(primes.amount);
  if (upper != nullptr) write(*upper, style.script());
  xml_ << (upper == nullptr ? "" : "</mrow>") << (lower == nullptr ? "</msup>" : "</msubsup>");
}

// A font's prime is small and raised already, so this undoes what a superscript does.
void Formula::raised_primes(int count) {
  xml_ << R"(<mpadded scriptlevel="+0" voffset="-0.36em" height="0.4em" depth="0">)";
  xml_ << R"(<mo lspace="0" rspace="0">)";
  for (int i = 0; i < count; ++i) xml_.character(eqn::kPrime);
  xml_ << "</mo></mpadded>";
}

void Formula::limits(const Box& box, const Style& style, const Sides& sides) {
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

void Formula::draw_wide_mark(Accent accent) {
  const std::string_view side = accent == Accent::UnderTilde ? "bottom" : "top";
  const auto slopes = accent == Accent::Hat ? std::span<const Slope>(kHatSlopes) : kTildeSlopes;
  xml_ << R"( style="print-color-adjust:exact;padding-)" << side << ":0.35em;background:";
  for (const Slope& slope : slopes) {
    xml_ << (&slope == slopes.data() ? "" : ",") << "linear-gradient(to top " << slope.corner
         << ",#0000 calc(50% - 0.06em),currentColor,#0000 calc(50% + 0.06em)) " << slope.place
         << " " << side << "/" << slope.size << " no-repeat";
  }
  xml_ << "\"";
}

void Formula::accented(const Box& box, const Style& style, const Sides& sides) {
  if (box.accent == Accent::Prime) return primed(box, nullptr, style, sides);
  if (box.lower != nullptr || box.upper != nullptr) return limits(box, style, sides);
  const bool is_narrow = is_one_character(*box.body);
  const bool is_below = box.accent == Accent::Under || box.accent == Accent::UnderTilde;
  xml_ << (is_below ? R"(<munder accentunder="true")" : R"(<mover accent="true")");
  if (box.accent == Accent::Under)
    xml_ << R"( style="border-bottom:0.05em solid;padding-bottom:0.1em")";
  if (box.accent == Accent::Bar) xml_ << R"( style="border-top:0.05em solid;padding-top:0.12em")";
  const bool is_curved =
      box.accent == Accent::Hat || box.accent == Accent::Tilde || box.accent == Accent::UnderTilde;
  if (is_curved && !is_narrow) draw_wide_mark(box.accent);
  xml_ << ">";
  write(*box.body, style, sides);
  const AccentMark& mark = mark_of(box.accent);
  xml_ << (is_narrow ? mark.narrow : mark.wide) << (is_below ? "</munder>" : "</mover>");
}

}  // namespace eqd::mathml
