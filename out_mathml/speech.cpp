// Equations in words, for the `alttext` of <math>.

#include "out_mathml/formula.h"

#include <cstdint>
#include <string_view>

#include "core/memory/names.h"
#include "core/text/ascii.h"
#include "core/text/scan.h"
#include "core/text/unicode.h"
#include "eqn/characters.h"

namespace eqd::mathml {
namespace {

struct SpokenSign {
  std::string_view name;
  std::string_view words;
};
// clang-format off
constexpr SpokenSign kSpokenSigns[] = {
    {"!", "factorial"}, {"%", "percent"}, {"(", "open paren"}, {")", "close paren"},
    {"+", "plus"}, {"/", "slash"}, {"<", "is less than"}, {"=", "equals"},
    {">", "is greater than"}, {"[", "open bracket"}, {"]", "close bracket"},
    {"{", "open brace"}, {"|", "vertical bar"}, {"}", "close brace"}, {"¬", "not"},
    {"°", "degrees"}, {"±", "plus or minus"}, {"·", "dot"}, {"¼", "one quarter"},
    {"½", "one half"}, {"¾", "three quarters"}, {"×", "times"}, {"÷", "divided by"},
    {"ϑ", "theta"}, {"ϕ", "phi"}, {"ϖ", "pi"}, {"ϵ", "epsilon"}, {"‖", "double bar"},
    {"†", "dagger"}, {"•", "dot"}, {"…", "dot dot dot"}, {"′", "prime"}, {"″", "double prime"},
    {"ℏ", "h bar"}, {"ℑ", "imaginary part"}, {"ℜ", "real part"}, {"ℵ", "aleph"},
    {"←", "left arrow"}, {"↑", "up arrow"}, {"→", "goes to"}, {"↓", "down arrow"},
    {"↔", "left right arrow"}, {"⇐", "is implied by"}, {"⇒", "implies"},
    {"⇔", "if and only if"}, {"∀", "for all"}, {"∂", "partial"}, {"∃", "there exists"},
    {"∄", "there is no"}, {"∅", "the empty set"}, {"∇", "del"}, {"∈", "is in"},
    {"∉", "is not in"}, {"∋", "contains"}, {"∏", "the product"}, {"∑", "the sum"},
    {"−", "minus"}, {"∓", "minus or plus"}, {"∗", "star"}, {"∘", "composed with"},
    {"√", "root"}, {"∝", "is proportional to"}, {"∞", "infinity"}, {"∠", "angle"},
    {"∧", "and"}, {"∨", "or"}, {"∩", "intersect"}, {"∪", "union"}, {"∫", "the integral"},
    {"∬", "the double integral"}, {"∮", "the contour integral"}, {"∴", "therefore"},
    {"∼", "is similar to"}, {"≃", "is asymptotic to"}, {"≅", "is congruent to"},
    {"≈", "is approximately"}, {"≠", "is not equal to"}, {"≡", "is identical to"},
    {"≢", "is not identical to"}, {"≤", "is less than or equal to"},
    {"≥", "is greater than or equal to"}, {"≪", "is much less than"},
    {"≫", "is much greater than"}, {"≮", "is not less than"}, {"≯", "is not greater than"},
    {"⊂", "is a subset of"}, {"⊃", "is a superset of"}, {"⊄", "is not a subset of"},
    {"⊆", "is a subset of or equal to"}, {"⊇", "is a superset of or equal to"},
    {"⊕", "circled plus"}, {"⊗", "circled times"}, {"⊥", "is perpendicular to"},
    {"⋂", "the intersection"}, {"⋃", "the union"}, {"⋅", "dot"}, {"⋮", "vertical dots"},
    {"⋯", "dot dot dot"}, {"⌈", "open ceiling"}, {"⌉", "close ceiling"}, {"⌊", "open floor"},
    {"⌋", "close floor"}, {"⟨", "open angle bracket"}, {"⟩", "close angle bracket"},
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
constexpr NameTable kSpokenSignTable(kSpokenSigns);

// Whether a listener can tell where a box ends without words such as "end root".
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
    for (const Box* item = list.body; item != nullptr; item = item->after()) speak(*item);
  }

 private:
  [[gnu::always_inline]] void say(std::string_view words) {
    if (words.empty()) return;
    const bool is_attached =
        out_.size() == start_ || (words.size() == 1 && is_one_of(words[0], ",;"));
    char* out = out_.room(words.size() + 1);
    *out = ' ';
    out_.commit(copy_with_slack(words, is_attached ? out : out + 1));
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
      case Kind::Matrix: return table(box.cells());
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
    if (eqn::is_greek_capital(character)) {
      say("capital");
      return say(kGreek[character - U'Α']);
    }
    if (character >= U'α' && character <= U'ω') return say(kGreek[character - U'α']);
    const SpokenSign* sign = kSpokenSignTable.find(characters);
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
    if (const Box* mark = box.given_mark()) return part(name, mark, ",");
    for (int i = 0; i < box.amount; ++i) say(name);
  }

  void table(const TableCells& grid) {
    say("the");
    say_number(grid.rows.size());
    say("by");
    say_number(grid.columns.size());
    say("table");
    size_t number = 0;
    for (const auto& row : grid.rows) {
      say(";");
      say("row");
      say_number(++number);
      out_.append(':');
      for (const TableCells::Cell& cell : row) {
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

}  // namespace eqd::mathml
