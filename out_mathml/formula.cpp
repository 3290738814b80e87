// Rows, brackets, tables, sizes and motions.

#include "out_mathml/formula.h"

#include <algorithm>
#include <utility>

namespace eqd::mathml {
namespace {

using eqn::Box;
using eqn::Kind;
using eqn::Tier;

// In hundredths of an em.
constexpr int kNegligible = 6;
constexpr int kSmallestPoints = 4;
constexpr int kLargestPoints = 72;

// Pages lower a table, or a whole equation, to make up for where troff would put it.
bool ignores_lift(const Box& motion) {
  const Box* content = &unwrapped(motion);
  if (content->is(Kind::Fenced) && only_item(*content) != nullptr) {
    content = &unwrapped(*only_item(*content));
  }
  return is_table(*content);
}

}  // namespace

int wanted_gap(const Box* left, const Box* blanks, const Box* right, Tier tier) {
  const int asked = asked_space(blanks, right);
  if (asked > 0 || left == nullptr || right == nullptr) return asked;
  // Brackets that do not grow are spaced as typed ones are.
  const auto is_short = [](const Box* box) { return box->is(Kind::Fenced) && !box->tall; };
  const eqn::Type left_type = is_short(left) ? eqn::Type::Closing : left->type;
  const eqn::Gap gap = is_short(right)  ? gap_between(left_type, eqn::Type::Opening, tier)
                       : is_short(left) ? gap_between(left_type, right->type, tier)
                                        : gap_between(*left, *right, tier);
  return (static_cast<int>(gap) * 100 + 9) / 18;
}

// Chromium aligns the content of a cell only by the prefixed values.
std::string_view alignment_style(eqn::Alignment alignment) {
  if (alignment == eqn::Alignment::Centre) return "";
  return alignment == eqn::Alignment::Left ? "text-align:left;text-align:-webkit-left;"
                                           : "text-align:right;text-align:-webkit-right;";
}

int bounded_points(int points) { return std::clamp(points, kSmallestPoints, kLargestPoints); }

void Formula::items(const Box* first, const Box* end, const Style& style) {
  const auto printing = [&](const Box* box) {
    while (box != end && prints_nothing(*box)) box = box->next;
    return box;
  };
  const Box* box = printing(first);
  int gap = wanted_gap(nullptr, first, box, style.tier);
  for (bool is_first = true; box != end; is_first = false) {
    const Box* const first_box = box;
    if (is_table(*box)) box = &eqn::last_pile_beside(*box);
    const Box* next = printing(box->next);
    const bool is_last = next == end;
    const int gap_after =
        is_last && end != nullptr ? 0 : wanted_gap(box, box->next, next, style.tier);
    const Sides usual = usual_sides(*box);
    const Sides sides{std::min(usual.left, gap), std::min(usual.right, gap_after),
                      is_first || is_last};
    space(gap - sides.left);
    box == first_box ? write(*box, style, sides) : piles(*first_box, style);
    gap = gap_after - sides.right;
    box = next;
  }
  space(gap);
}

[[gnu::noinline]] void Formula::piles(const Box& first, const Style& style) {
  eqn::Grid grid(first);
  grid.add_piles_after(first);
  table(grid, style);
}

void Formula::space(int hundredths) {
  if (hundredths > kNegligible)
    (xml_ << R"(<mspace width=")").length(hundredths) << R"("></mspace>)";
}

void Formula::write_whole(const Box& box, const Style& style, const Sides& sides) {
  switch (box.kind) {
    case Kind::Space: return space(box.amount);
    case Kind::Row: return row(box, style, sides);
    case Kind::Fenced: return fenced(box, style);
    case Kind::Pile:
    case Kind::Matrix: return table(eqn::Grid(box), style);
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

void Formula::row(const Box& box, const Style& style, const Sides& sides) {
  if (box.count == 1) return write(*box.body, style, sides);
  xml_ << "<mrow>";
  space(sides.left);
  items(box.body, nullptr, style);
  space(sides.right);
  xml_ << "</mrow>";
}

void Formula::fenced(const Box& box, const Style& style) {
  xml_ << "<mrow>";
  fence(box.left(), "prefix", box.tall);
  items(box.body, nullptr, style);
  fence(box.right(), "postfix", box.tall);
  xml_ << "</mrow>";
}

// A bracket that may stretch is set wider, even around one letter.
void Formula::fence(const Box* bracket, std::string_view form, bool grows) {
  if (bracket == nullptr || bracket->characters.empty()) return;
  xml_ << R"(<mo fence="true" form=")" << form
       << (grows ? R"(" stretchy="true")" : R"(" stretchy="false")");
  if (bracket->characters.find_first_of("()[]{}") != 0) {
    xml_ << R"( symmetric="true" lspace="0" rspace="0")";
  }
  (xml_ << ">").text(bracket->characters) << "</mo>";
}

void Formula::table(const eqn::Grid& grid, const Style& style) {
  xml_ << (style.display ? R"(<mtable displaystyle="true">)" : "<mtable>");
  for (const auto& cells : grid.rows()) {
    xml_ << "<mtr>";
    size_t next_column = 0;
    for (const auto& [content, column] : cells) {
      const auto skipped = static_cast<int64_t>(column - std::exchange(next_column, column + 1));
      if (skipped > 0) (xml_ << R"(<mtd columnspan=")").number(skipped) << R"("></mtd>)";
      cell(*content, grid.columns()[column], style);
    }
    xml_ << "</mtr>";
  }
  xml_ << "</mtable>";
}

void Formula::cell(const Box& content, eqn::Alignment alignment, const Style& style) {
  const std::string_view padding = style.tier == Tier::Script ? "padding:0.1em;" : "";
  const std::string_view aligned = alignment_style(alignment);
  xml_ << "<mtd";
  if (!padding.empty() || !aligned.empty()) xml_ << R"( style=")" << padding << aligned << "\"";
  xml_ << ">";
  write(content, style);
  xml_ << "</mtd>";
}

void Formula::sized(const Box& box, Style style, const Sides& sides) {
  // A size in points is that size even in a script.
  const int outer = style.points * (box.relative ? 100 : std::exchange(style.percent, 100));
  style.points = bounded_points(box.amount + (box.relative ? style.points : 0));
  // On the script's own element, a size would take the place of the browser's scaling.
  const bool is_wrapped = style.tier == Tier::Script;
  if (is_wrapped) xml_ << "<mrow>";
  (xml_ << R"(<mstyle mathsize=")").number(100 * 100 * style.points / outer) << R"(%">)";
  write(*box.body, style, sides);
  xml_ << (is_wrapped ? "</mstyle></mrow>" : "</mstyle>");
}

void Formula::moved(const Box& box, const Style& style, const Sides& sides) {
  const bool is_lift = eqn::is_lift(box);
  if (is_lift && (&box == whole_ || ignores_lift(box))) {
    if (&box == whole_) whole_ = box.body;
    return write(*box.body, style, sides);
  }
  const int amount = signed_motion(box);
  (xml_ << (is_lift ? R"(<mpadded voffset=")" : R"(<mrow style="margin-left:)")).length(amount);
  xml_ << "\">";
  write(*box.body, style, sides);
  xml_ << (is_lift ? "</mpadded>" : "</mrow>");
}

}  // namespace eqd::mathml
