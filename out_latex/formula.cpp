// Rows, spaces and brackets.

#include "out_latex/formula.h"

#include <algorithm>
#include <cstdlib>
#include <string>

#include "out_latex/signs.h"

namespace eqd::latex {
namespace {

using eqn::Box;
using eqn::Kind;
using eqn::Type;

// The command for a space of up to so many hundredths of an em.
struct Space {
  int most;
  std::string_view command;
};
constexpr Space kSpaces[] = {{-26, ""},   {-7, "\\!"},    {11, ""},        {22, "\\,"},
                             {40, "\\;"}, {70, "\\;\\;"}, {150, "\\quad"}, {250, "\\qquad"}};

// In the order of Type.
constexpr std::string_view kTypeCommands[] = {"\\mathord",   "\\mathop",    "\\mathbin",
                                              "\\mathrel",   "\\mathopen",  "\\mathclose",
                                              "\\mathpunct", "\\mathinner", "\\mathord"};

Before before_next(const Box& item, Before own) {
  const Box& box = unwrapped(item);
  if (prime_count(box) > 0) return own == Before::Nothing ? own : Before::Nucleus;
  if (ends_raised(box.characters)) return Before::Scripted;
  const bool is_bare = box.is(Kind::Atom) || box.is(Kind::Accented) || box.is(Kind::Fenced);
  const bool is_empty = box.is(Kind::Atom) && box.characters.empty();
  if (is_bare && !is_empty && box.form != eqn::Form::Quoted) return Before::Nucleus;
  const bool has_subscript_only = box.is(Kind::Scripts) && box.upper == nullptr &&
                                  !is_primed(*box.body) && prime_count(*box.body) == 0;
  return has_subscript_only ? Before::Nucleus : Before::Scripted;
}

// Whether the source reads better with a blank, which means nothing to TeX.
bool reads_apart(const Box& left, const Box& right, Style style) {
  if (right.type == Type::Closing || right.type == Type::Punctuation) return false;
  if (right.type == Type::Opening || right.is(Kind::Fenced)) {
    return style.tier == eqn::Tier::Text && left.type != Type::Operator &&
           gap_between(left, right, style.tier) != eqn::Gap::None;
  }
  if (prime_count(right) > 0) return false;
  const bool is_scripted = left.is(Kind::Scripts) || left.is(Kind::Limits);
  return (is_scripted && right.characters != "|") ||
         gap_between(left, right, style.tier) != eqn::Gap::None;
}

bool shows(const Box* bracket) { return bracket != nullptr && !bracket->characters.empty(); }

}  // namespace

void Formula::items(const Box* first, const Box* end, Style style) {
  const Box* previous = nullptr;
  style.before = Before::Nothing;
  for (const Box* box = first;; box = box->next) {
    const Box* blanks = box;
    while (box != end && prints_nothing(*box)) box = box->next;
    if (box == end) return space(end == nullptr ? asked_space(blanks, end) : 0);
    between(previous, blanks, box, style);
    if (is_table(*box)) {
      eqn::Grid grid(*box);
      box = &grid.add_piles_after(*box);
      table(grid, style);
    } else {
      write(*box, style);
    }
    style.before = before_next(*box, style.before);
    previous = box;
  }
}

// `~` replaces the usual gap, where TeX's spaces add to it.
void Formula::between(const Box* left, const Box* blanks, const Box* right, Style style) {
  const int asked = asked_space(blanks, right);
  if (left == nullptr) return space(asked);
  const int usual = static_cast<int>(gap_between(*left, *right, style.tier)) * 100 / 18;
  if (reads_apart(*left, *right, style)) tex_.blank();
  if (is_conjunction(*left) || is_conjunction(*right)) {
    constexpr int kWordSpace = 28;
    space(std::max(asked, kWordSpace));
  } else if (asked > usual) {
    space(asked - usual);
  }
}

void Formula::space(int hundredths) {
  if (hundredths > kSpaces[0].most) {
    for (const auto& [most, command] : kSpaces) {
      if (hundredths > most) continue;
      if (!command.empty()) tex_.spaced(command);
      return;
    }
  }
  const int tenths = (std::abs(hundredths) + 5) / 10;
  tex_ << (hundredths < 0 ? "\\hspace{-" : "\\hspace{") << std::to_string(tenths / 10) << "."
       << std::to_string(tenths % 10) << "em}";
}

void Formula::write(const Box& box, Style style) {
  switch (box.kind) {
    case Kind::Atom: return atom(box, style);
    case Kind::Space: return space(box.amount);
    case Kind::Row:
      return box.count == 1 ? write(*box.body, style) : items(box.body, nullptr, style);
    case Kind::Fenced: return fenced(box, style);
    case Kind::Pile:
    case Kind::Matrix: return table(eqn::Grid(box), style);
    case Kind::Fraction: return fraction(box, style);
    case Kind::Scripts: return scripts(box, style);
    case Kind::Limits: return limits(box, style);
    case Kind::Accented: return accented(box, style);
    case Kind::Root: tex_ << "\\sqrt"; return argument(*box.body, style);
    case Kind::Typed:
      tex_ << kTypeCommands[static_cast<size_t>(box.type)];
      return argument(*box.body, style);
    case Kind::Motion:
      if (!is_lift(box)) space(signed_motion(box));
      break;
    default: break;
  }
  if (box.body != nullptr) write(*box.body, style);
}

void Formula::argument(const Box& box, Style style) {
  style.before = Before::Nothing;
  tex_ << "{";
  write(box, style);
  tex_ << "}";
}

// Brackets around one line need not grow, and \left would put a gap before them.
void Formula::fenced(const Box& box, Style style) {
  if (fenced_table(box, style)) return;
  const bool grows = box.tall;
  fence(box.left(), grows ? "\\left" : "");
  if (grows) tex_.blank();
  items(box.body, nullptr, style);
  if (grows) tex_.blank();
  fence(box.right(), grows ? "\\right" : "");
}

// What TeX cannot stretch stands beside an empty bracket.
void Formula::fence(const Box* bracket, std::string_view command) {
  if (!shows(bracket)) {
    if (!command.empty()) tex_ << command << ".";
    return;
  }
  const bool is_opening = bracket->type == Type::Opening;
  const std::string_view delimiter = find_delimiter(bracket->characters, is_opening);
  if (!delimiter.empty()) {
    tex_ << command << delimiter;
    return;
  }
  if (!command.empty()) tex_ << command << ".";
  text(bracket->characters, Font::Roman);
}

}  // namespace eqd::latex
