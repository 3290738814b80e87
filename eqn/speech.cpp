#include "eqn/speech.h"

#include <array>
#include <cstdint>
#include <string_view>

#include "core/text/ascii.h"
#include "core/text/scan.h"
#include "core/text/unicode.h"
#include "eqn/characters.h"
#include "eqn/grid.h"
#include "eqn/spacing.h"

namespace eqd::eqn {
namespace {

struct SpokenSign {
  char32_t character;
  std::string_view words;
};
// clang-format off
constexpr SpokenSign kSigns[] = {
    {U'!', "factorial"}, {U'%', "percent"}, {U'(', "open paren"}, {U')', "close paren"},
    {U'+', "plus"}, {U'/', "slash"}, {U'<', "is less than"}, {U'=', "equals"},
    {U'>', "is greater than"}, {U'[', "open bracket"}, {U']', "close bracket"},
    {U'{', "open brace"}, {U'|', "vertical bar"}, {U'}', "close brace"}, {U'¬', "not"},
    {U'°', "degrees"}, {U'±', "plus or minus"}, {U'·', "dot"}, {U'¼', "one quarter"},
    {U'½', "one half"}, {U'¾', "three quarters"}, {U'×', "times"}, {U'÷', "divided by"},
    {U'ϑ', "theta"}, {U'ϕ', "phi"}, {U'ϖ', "pi"}, {U'ϵ', "epsilon"}, {U'‖', "double bar"},
    {U'†', "dagger"}, {U'•', "dot"}, {U'…', "dot dot dot"}, {U'′', "prime"}, {U'″', "double prime"},
    {U'ℏ', "h bar"}, {U'ℑ', "imaginary part"}, {U'ℜ', "real part"}, {U'ℵ', "aleph"},
    {U'←', "left arrow"}, {U'↑', "up arrow"}, {U'→', "goes to"}, {U'↓', "down arrow"},
    {U'↔', "left right arrow"}, {U'⇐', "is implied by"}, {U'⇒', "implies"},
    {U'⇔', "if and only if"}, {U'∀', "for all"}, {U'∂', "partial"}, {U'∃', "there exists"},
    {U'∄', "there is no"}, {U'∅', "the empty set"}, {U'∇', "del"}, {U'∈', "is in"},
    {U'∉', "is not in"}, {U'∋', "contains"}, {U'∏', "the product"}, {U'∑', "the sum"},
    {U'−', "minus"}, {U'∓', "minus or plus"}, {U'∗', "star"}, {U'∘', "composed with"},
    {U'√', "root"}, {U'∝', "is proportional to"}, {U'∞', "infinity"}, {U'∠', "angle"},
    {U'∧', "and"}, {U'∨', "or"}, {U'∩', "intersect"}, {U'∪', "union"}, {U'∫', "the integral"},
    {U'∬', "the double integral"}, {U'∮', "the contour integral"}, {U'∴', "therefore"},
    {U'∼', "is similar to"}, {U'≃', "is asymptotic to"}, {U'≅', "is congruent to"},
    {U'≈', "is approximately"}, {U'≠', "is not equal to"}, {U'≡', "is identical to"},
    {U'≢', "is not identical to"}, {U'≤', "is less than or equal to"},
    {U'≥', "is greater than or equal to"}, {U'≪', "is much less than"},
    {U'≫', "is much greater than"}, {U'≮', "is not less than"}, {U'≯', "is not greater than"},
    {U'⊂', "is a subset of"}, {U'⊃', "is a superset of"}, {U'⊄', "is not a subset of"},
    {U'⊆', "is a subset of or equal to"}, {U'⊇', "is a superset of or equal to"},
    {U'⊕', "circled plus"}, {U'⊗', "circled times"}, {U'⊥', "is perpendicular to"},
    {U'⋂', "the intersection"}, {U'⋃', "the union"}, {U'⋅', "dot"}, {U'⋮', "vertical dots"},
    {U'⋯', "dot dot dot"}, {U'⌈', "open ceiling"}, {U'⌉', "close ceiling"}, {U'⌊', "open floor"},
    {U'⌋', "close floor"}, {U'⟨', "open angle bracket"}, {U'⟩', "close angle bracket"},
};
constexpr std::string_view kGreek[] = {
    "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa", "lambda",
    "mu", "nu", "xi", "omicron", "pi", "rho", "sigma", "sigma", "tau", "upsilon", "phi", "chi",
    "psi", "omega",
};
// In the order of Accent.
constexpr std::string_view kAccents[] = {
    "dot", "double dot", "hat", "tilde", "vector", "dyad", "bar", "underbar", "undertilde", "prime",
    "under", "above",
};
// clang-format on

// The signs by their low bytes, counted from 1. One whose place is taken has the next free one.
constexpr auto kSignRows = [] {
  std::array<uint8_t, 256> rows{};
  for (uint8_t row = 0; const SpokenSign& sign : kSigns) {
    auto slot = static_cast<uint8_t>(sign.character);
    while (rows[slot] != 0) ++slot;
    rows[slot] = ++row;
  }
  return rows;
}();

const SpokenSign* find_sign(char32_t character) {
  for (auto slot = static_cast<uint8_t>(character); kSignRows[slot] != 0; ++slot) {
    const SpokenSign& sign = kSigns[kSignRows[slot] - 1];
    if (sign.character == character) return &sign;
  }
  return nullptr;
}

// Whether a listener can tell where it ends without being told.
bool is_simple(const Box& whole) {
  const Box& box = unwrapped(whole);
  if (box.is(Kind::Accented)) return is_one_character(box);
  return box.is(Kind::Atom) || box.is(Kind::Fenced) || box.is(Kind::Missing);
}

// Says each box, with a word for where a part ends unless that is plain.
class Speaker {
 public:
  explicit Speaker(Buffer& out) : out_(out), start_(out.size()) {}

  void items(const Box& list) {
    for (const Box* item = list.body; item != nullptr; item = item->next) {
      if (!is_table(*item)) {
        speak(*item);
        continue;
      }
      Grid grid(*item);
      item = &grid.add_piles_after(*item);
      table(grid);
    }
  }

 private:
  [[gnu::always_inline]] void say(std::string_view words) {
    if (words.empty()) return;
    const bool clings = out_.size() == start_ || (words.size() == 1 && is_one_of(words[0], ",;"));
    char* out = out_.room(words.size() + 1);
    *out = ' ';
    out_.commit(copy_with_slack(words, clings ? out : out + 1));
  }
  void say_number(size_t number) {
    if (out_.size() > start_) out_.append(' ');
    out_.append_decimal(static_cast<int64_t>(number));
  }

  void speak(const Box& box) { box.is(Kind::Atom) ? atom(box) : speak_whole(box); }

  [[gnu::noinline]] void speak_whole(const Box& box) {
    switch (box.kind) {
      case Kind::Row: return items(box);
      case Kind::Fenced:
        if (box.left() != nullptr) atom(*box.left());
        items(box);
        if (box.right() != nullptr) atom(*box.right());
        return;
      case Kind::Pile:
      case Kind::Matrix: return table(Grid(box));
      case Kind::Fraction: return fraction(box);
      case Kind::Root: return part("the square root of", box.body, "end root");
      case Kind::Scripts: return scripts(box);
      case Kind::Limits: return limits(box);
      case Kind::Accented: return accented(box);
      default:
        if (box.body != nullptr) speak(*box.body);
    }
  }

  void part(std::string_view opening, const Box* box, std::string_view closing) {
    if (box == nullptr) return;
    say(opening);
    speak(*box);
    if (!is_simple(*box)) say(closing);
  }

  void base(const Box& box) {
    const Box& inner = unwrapped(box);
    const bool is_group = inner.is(Kind::Row) && inner.count > 0 && !is_bracketed(inner);
    is_group ? part("the quantity", &box, ",") : speak(box);
  }

  void atom(const Box& box) {
    const bool is_letter_or_digit = box.characters.size() == 1 && is_alnum(box.characters[0]);
    is_letter_or_digit ? say({box.characters.data(), 1}) : other_atom(box);
  }

  [[gnu::noinline]] void other_atom(const Box& box) {
    const std::string_view characters = trim_blanks(box.characters);
    if (characters.empty()) return;
    const auto [character, size] = decode_utf8(characters);
    if (size < characters.size() || is_alnum(characters[0])) return say(characters);
    if (is_greek_capital(character)) {
      say("capital");
      return say(kGreek[character - U'Α']);
    }
    if (character >= U'α' && character <= U'ω') return say(kGreek[character - U'α']);
    const SpokenSign* sign = find_sign(character);
    say(sign != nullptr ? sign->words : characters);
  }

  void fraction(const Box& box) {
    const bool is_short = is_simple(*box.upper) && is_simple(*box.lower);
    if (!is_short) say("the fraction");
    speak(*box.upper);
    say("over");
    speak(*box.lower);
    if (!is_short) say("end fraction");
  }

  void scripts(const Box& box) {
    if (unwrapped(*box.body).form == Form::Large) return limits(box);
    if (unwrapped(*box.body).is(Kind::Fraction)) {
      part("the quantity", box.body, ",");
    } else {
      base(*box.body);
    }
    part("sub", box.lower, "end sub");
    if (box.upper == nullptr) return;
    const std::string_view power = unwrapped(*box.upper).characters;
    if (power == "2" || power == "3") return say(power == "2" ? "squared" : "cubed");
    const bool is_mark =
        prime_count(*box.upper) > 0 || power == "∗" || power == "†" || power == "°";
    is_mark ? speak(*box.upper) : part("to the power", box.upper, "end power");
  }

  void limits(const Box& box) {
    const Box& body = unwrapped(*box.body);
    base(*box.body);
    if (body.type != Type::Operator) {
      part("above", box.lower, ",");
      return part("under", box.upper, ",");
    }
    part(body.name() == "lim" ? "as" : box.upper == nullptr ? "over" : "from", box.lower, "");
    part("to", box.upper, "");
    say("of");
  }

  void accented(const Box& box) {
    base(*box.body);
    const std::string_view name = kAccents[static_cast<size_t>(box.accent)];
    if (const Box* mark = box.upper == nullptr ? box.lower : box.upper)
      return part(name, mark, ",");
    for (int i = 0; i < box.amount; ++i) say(name);
  }

  void table(const Grid& grid) {
    say("the");
    say_number(grid.rows().size());
    say("by");
    say_number(grid.columns().size());
    say("table");
    size_t number = 0;
    for (const auto& row : grid.rows()) {
      say(";");
      say("row");
      say_number(++number);
      out_.append(':');
      for (const Grid::Cell& cell : row) {
        if (&cell != row.data()) say(",");
        speak(*cell.content);
      }
    }
    say(";");
    say("end table");
  }

  Buffer& out_;
  size_t start_;
};

}  // namespace

void append_words(const Equation& equation, Buffer& out) {
  const size_t start = out.size();
  Speaker(out).items(*equation.root);
  if (out.size() == start) out.append("blank");
}

}  // namespace eqd::eqn
