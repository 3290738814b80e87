// Every box but an atom.

#include "out_mathml/formula.h"

#include <algorithm>
#include <span>
#include <utility>

#include "eqn/characters.h"

namespace eqd::mathml {
namespace {

// In hundredths of an em.
constexpr int kNegligible = 6;

// The space between two printing items, either of which may be null; `blanks` is the first of the
// items between them. `~` and `^` replace what TeX would put there.
int wanted_gap(const Box* left, const Box* blanks, const Box* right, eqn::Tier tier) {
  const int asked = asked_space(blanks, right);
  if (asked > 0 || left == nullptr || right == nullptr) return asked;
  // Brackets that do not grow are spaced as typed ones are.
  const auto is_short = [](const Box* box) { return box->is(Kind::Fenced) && !box->tall; };
  const Type left_type = is_short(left) ? Type::Closing : left->type;
  const eqn::AtomGap gap = is_short(right)  ? gap_between(left_type, Type::Opening, tier)
                           : is_short(left) ? gap_between(left_type, right->type, tier)
                                            : gap_between(*left, *right, tier);
  return (static_cast<int>(gap) * 100 + 9) / 18;
}

// The operators that stand over or under one letter, and over anything wider.
struct AccentMark {
  std::string_view narrow;
  std::string_view wide = narrow;
};

// Few fonts can stretch a bar, and none a hat beyond three letters. So CSS draws them, and their
// operators are only there to be read. In the order of Accent.
constexpr AccentMark kMarks[] = {
    {R"(<mo stretchy="false" style="padding:0 0 0.1em 0.1em">&#x02D9;</mo>)"},
    {R"(<mo stretchy="false" style="padding:0 0 0.1em 0.1em">&#x00A8;</mo>)"},
    {R"(<mo stretchy="false" style="padding:0 0 0.1em 0.1em">&#x02C6;</mo>)",
     R"(<mo stretchy="true" mathsize="0">&#x02C6;</mo>)"},
    {R"(<mo stretchy="false" style="padding:0 0 0.1em 0.1em">&#x02DC;</mo>)",
     R"(<mo stretchy="true" mathsize="0">&#x02DC;</mo>)"},
    {R"(<mo stretchy="false" mathsize="65%">&#x2192;</mo>)",
     R"(<mo stretchy="true" mathsize="65%">&#x2192;</mo>)"},
    {R"(<mo stretchy="false" mathsize="65%">&#x2194;</mo>)",
     R"(<mo stretchy="true" mathsize="65%">&#x2194;</mo>)"},
    {R"(<mo stretchy="true" mathsize="0">&#x203E;</mo>)"},
    {R"(<mo stretchy="true" mathsize="0">_</mo>)"},
    {R"(<mo stretchy="false" style="padding-top:0.1em">&#x02DC;</mo>)",
     R"(<mo stretchy="true" mathsize="0">&#x02DC;</mo>)"},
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

std::string_view element_for(const Box& box, std::string_view lower, std::string_view upper,
                             std::string_view both) {
  if (box.lower == nullptr) return upper;
  return box.upper == nullptr ? lower : both;
}

// Writes boxes as MathML Core. Each box becomes exactly one element.
class FormulaWriter {
 public:
  FormulaWriter(Xml& xml, const Equation& equation)
      : xml_(xml), whole_(only_item(*equation.root)) {}

  void items(const Box* first, const Box* end, const MathStyle& style) {
    const Box* box = first_printing(first, end);
    int gap = wanted_gap(nullptr, first, box, style.tier);
    for (bool is_first = true; box != end; is_first = false) {
      const Box* blanks = box->after();
      const Box* next = first_printing(blanks, end);
      const bool is_last = next == end;
      const int gap_after = wanted_gap(box, blanks, next, style.tier);
      const Margins usual = usual_sides(*box);
      // The space before `end` stands by itself, at the end of the cell.
      const int right = is_last && end != nullptr ? 0 : std::min(usual.right, gap_after);
      const Margins sides{std::min(usual.left, gap), right, is_first || is_last};
      space(gap - sides.left);
      write(*box, style, sides);
      gap = gap_after - sides.right;
      box = next;
    }
    space(gap);
  }

  void space(int hundredths) {
    if (hundredths > kNegligible)
      (xml_ << R"(<mspace width=")").length(hundredths) << R"("></mspace>)";
  }

 private:
  void write(const Box& box, const MathStyle& style, const Margins& sides = {}) {
    box.is(Kind::Atom) ? write_atom(box, sides, xml_) : write_whole(box, style, sides);
  }

  void write_whole(const Box& box, const MathStyle& style, const Margins& sides) {
    switch (box.kind) {
      case Kind::Space: return space(box.amount);
      case Kind::Row: return row(box, style, sides);
      case Kind::Fenced: return fenced(box, style);
      case Kind::Pile:
      case Kind::Matrix: return table(box.cells(), style);
      case Kind::Fraction: return fraction(box, style);
      case Kind::Scripts: return scripts(box, style, sides);
      case Kind::Limits: return limits(box, style, sides);
      case Kind::Accented: return accented(box, style, sides);
      case Kind::Size: return sized(box, style, sides);
      case Kind::Motion: return moved(box, style, sides);
      case Kind::Root:
        xml_ << "<msqrt>";
        write(*box.body, style);
        xml_ << "</msqrt>";
        return;
      default: break;
    }
    if (box.body != nullptr) return write(*box.body, style, sides);
    xml_ << "<mrow></mrow>";
  }

  void row(const Box& box, const MathStyle& style, const Margins& sides) {
    if (box.count == 1) return write(*box.body, style, sides);
    xml_ << "<mrow>";
    space(sides.left);
    items(box.body, nullptr, style);
    space(sides.right);
    xml_ << "</mrow>";
  }

  void fenced(const Box& box, const MathStyle& style) {
    xml_ << "<mrow>";
    fence(box.left(), "prefix", box.tall);
    items(box.body, nullptr, style);
    fence(box.right(), "postfix", box.tall);
    xml_ << "</mrow>";
  }

  // A bracket that may stretch is set wider, even around one letter.
  void fence(const Box* bracket, std::string_view form, bool grows) {
    if (bracket_of(bracket).empty()) return;
    xml_ << R"(<mo fence="true" form=")" << form
         << (grows ? R"(" stretchy="true")" : R"(" stretchy="false")");
    if (bracket->characters.find_first_of("()[]{}") != 0) {
      xml_ << R"( symmetric="true" lspace="0" rspace="0")";
    }
    (xml_ << ">").text(bracket->characters) << "</mo>";
  }

  void table(const TableCells& grid, const MathStyle& style) {
    xml_ << (style.display ? R"(<mtable displaystyle="true">)" : "<mtable>");
    for (const auto& cells : grid.rows) {
      xml_ << "<mtr>";
      size_t next_column = 0;
      for (const auto& [content, column] : cells) {
        const auto skipped = static_cast<int64_t>(column - std::exchange(next_column, column + 1));
        if (skipped > 0) (xml_ << R"(<mtd columnspan=")").number(skipped) << R"("></mtd>)";
        cell(*content, grid.columns[column], style);
      }
      xml_ << "</mtr>";
    }
    xml_ << "</mtable>";
  }

  void cell(const Box& content, eqn::Alignment alignment, const MathStyle& style) {
    const std::string_view padding = style.tier == eqn::Tier::Script ? "padding:0.1em;" : "";
    const std::string_view aligned = alignment_style(alignment);
    xml_ << "<mtd";
    if (!padding.empty() || !aligned.empty()) xml_ << R"( style=")" << padding << aligned << "\"";
    xml_ << ">";
    write(content, style);
    xml_ << "</mtd>";
  }

  void sized(const Box& box, MathStyle style, const Margins& sides) {
    // A size in points is that size even in a script.
    const int outer = style.points * (box.relative ? 100 : std::exchange(style.percent, 100));
    style.points = eqn::bounded_points(box.amount + (box.relative ? style.points : 0));
    // On the script's own element, a size would take the place of the browser's scaling.
    const bool is_wrapped = style.tier == eqn::Tier::Script;
    if (is_wrapped) xml_ << "<mrow>";
    (xml_ << R"(<mstyle mathsize=")").number(100 * 100 * style.points / outer) << R"(%">)";
    write(*box.body, style, sides);
    xml_ << (is_wrapped ? "</mstyle></mrow>" : "</mstyle>");
  }

  void moved(const Box& box, const MathStyle& style, const Margins& sides) {
    const bool is_lift = eqn::is_lift(box);
    if (is_lift && (&box == whole_ || moves_table(box))) {
      if (&box == whole_) whole_ = box.body;
      return write(*box.body, style, sides);
    }
    const int amount = signed_motion(box);
    (xml_ << (is_lift ? R"(<mpadded voffset=")" : R"(<mrow style="margin-left:)")).length(amount);
    xml_ << "\">";
    write(*box.body, style, sides);
    xml_ << (is_lift ? "</mpadded>" : "</mrow>");
  }

  // As in eqn, and unlike TeX, `over` does not shrink within a displayed fraction.
  void fraction(const Box& box, MathStyle style) {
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

  void scripts(const Box& box, const MathStyle& style, const Margins& sides) {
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
  void primed(const Box& primes, const Box* scripts, const MathStyle& style, const Margins& sides) {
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
  void raised_primes(int count) {
    xml_ << R"(<mpadded scriptlevel="+0" voffset="-0.36em" height="0.4em" depth="0">)";
    xml_ << R"(<mo lspace="0" rspace="0">)";
    for (int i = 0; i < count; ++i) xml_.character(eqn::kPrime);
    xml_ << "</mo></mpadded>";
  }

  void limits(const Box& box, const MathStyle& style, const Margins& sides) {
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

  void accented(const Box& box, const MathStyle& style, const Margins& sides) {
    if (box.accent == Accent::Prime) return primed(box, nullptr, style, sides);
    if (box.given_mark() != nullptr) return limits(box, style, sides);
    const bool is_narrow = is_one_character(*box.body);
    const bool is_below = box.accent == Accent::Under || box.accent == Accent::UnderTilde;
    xml_ << (is_below ? R"(<munder accentunder="true")" : R"(<mover accent="true")");
    if (box.accent == Accent::Under)
      xml_ << R"( style="border-bottom:0.05em solid;padding-bottom:0.1em")";
    if (box.accent == Accent::Bar) xml_ << R"( style="border-top:0.05em solid;padding-top:0.12em")";
    const bool is_curved = box.accent == Accent::Hat || box.accent == Accent::Tilde ||
                           box.accent == Accent::UnderTilde;
    if (is_curved && !is_narrow) draw_wide_mark(box.accent);
    xml_ << ">";
    write(*box.body, style, sides);
    const AccentMark& mark = kMarks[static_cast<size_t>(box.accent)];
    xml_ << (is_narrow ? mark.narrow : mark.wide) << (is_below ? "</munder>" : "</mover>");
  }

  void draw_wide_mark(Accent accent) {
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

  Xml& xml_;
  const Box* whole_;  // the box that is all of the equation, if one is
};

}  // namespace

// Chromium aligns the content of a cell only by the prefixed values.
std::string_view alignment_style(eqn::Alignment alignment) {
  if (alignment == eqn::Alignment::Centre) return "";
  return alignment == eqn::Alignment::Left ? "text-align:left;text-align:-webkit-left;"
                                           : "text-align:right;text-align:-webkit-right;";
}

void write_items(const Equation& equation, const Box* first, const Box* end, const MathStyle& style,
                 Xml& xml) {
  FormulaWriter(xml, equation).items(first, end, style);
}

}  // namespace eqd::mathml
