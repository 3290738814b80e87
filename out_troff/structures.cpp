// Fractions, scripts, limits, accents and brackets.

#include <algorithm>

#include "core/memory/name_table.h"
#include "out_troff/compiler.h"

namespace eqd::troff {
namespace {

using eqn::Accent;
using eqn::Box;
using eqn::Kind;

// A bracket that can grow, and the macro of layout.tmac that makes it.
struct Bracket {
  std::string_view name;
  std::string_view macro;
  std::string_view arguments;
};
constexpr Bracket kBrackets[] = {
    {"(", "eq-stacked", R"(( \[parenlefttp] \[parenleftex] \[parenleftbt])"},
    {")", "eq-stacked", R"() \[parenrighttp] \[parenrightex] \[parenrightbt])"},
    {"[", "eq-stacked", R"([ \[bracketlefttp] \[bracketleftex] \[bracketleftbt])"},
    {"]", "eq-stacked", R"(] \[bracketrighttp] \[bracketrightex] \[bracketrightbt])"},
    {"{", "eq-stacked", R"({ \[lt] \[bv] \[lb] \[lk])"},
    {"}", "eq-stacked", R"(} \[rt] \[bv] \[rb] \[rk])"},
    {"⌊", "eq-stacked", R"(\[lf] \[bracketleftex] \[bracketleftex] \[lf])"},
    {"⌋", "eq-stacked", R"(\[rf] \[bracketrightex] \[bracketrightex] \[rf])"},
    {"⌈", "eq-stacked", R"(\[lc] \[lc] \[bracketleftex] \[bracketleftex])"},
    {"⌉", "eq-stacked", R"(\[rc] \[rc] \[bracketrightex] \[bracketrightex])"},
    {"|", "eq-upright", "1"},
    {"‖", "eq-upright", "2"},
    {"⟨", "eq-angle", "1"},
    {"⟩", "eq-angle", "0"},
};
constexpr NameTable kBracketTable(kBrackets);

std::string_view glyph_of(Accent accent) {
  if (accent == Accent::Dot) return R"(\[a.])";
  if (accent == Accent::DotDot) return R"(\[ad])";
  return accent == Accent::Hat ? R"(\[a^])" : R"(\[a~])";
}

// Whether scripts go at their usual height, whatever the base's own.
bool is_character(const Box& whole) {
  const Box& box = unwrapped(whole);
  if (box.is(Kind::Accented))
    return is_one_character(box) || (is_primed(box) && is_character(*box.body));
  const bool is_resized = whole.is(Kind::Size) || whole.is(Kind::Motion) || whole.is(Kind::Special);
  return box.is(Kind::Atom) && box.form != eqn::Form::Large && !is_resized;
}

}  // namespace

// As in eqn, and unlike TeX, `over` does not shrink within a displayed fraction.
void Compiler::fraction(const Box& box, int slot, Style style) {
  const bool is_full = style.is_display() && !box.small;
  const Style parts = is_full ? style : style.script();
  compile(*box.upper, slot, parts);
  compile(*box.lower, slot + 1, parts.cramp());
  use_size(style);
  call(out_, "eq-fraction", slot, slot + 1, is_full ? 1 : 2);
}

// Outside a display, the limits of an operator go beside it.
void Compiler::scripts(const Box& box, int slot, Style style) {
  const bool is_stacked =
      box.is(Kind::Limits) && (style.is_display() || box.type != eqn::Type::Operator);
  const bool has_prime =
      !is_stacked && box.upper != nullptr && unwrapped(*box.upper).characters == "′";
  const int lower = box.lower == nullptr ? 0 : slot + 1;
  const int upper = box.upper == nullptr || has_prime ? 0 : slot + 2;
  compile(*box.body, slot, style);
  if (has_prime) primes(1, slot, style);
  if (lower != 0) compile(*box.lower, lower, style.script().cramp());
  if (upper != 0) compile(*box.upper, upper, style.script());
  if (lower == 0 && upper == 0) return;
  use_size(style);
  if (is_stacked) return call(out_, "eq-limits", slot, lower, upper);
  const int which_sup = style.cramped ? 3 : style.is_display() ? 1 : 2;
  call(out_, "eq-scripts", slot, lower, upper, which_sup, is_character(*box.body));
}

// A font's prime is small and raised already.
void Compiler::primes(int count, int slot, Style style) {
  use_size(style);
  out_.append(".ds eq-t \\f[R]");
  for (int i = 0; i < count; ++i) out_.append("\\(fm");
  write(out_, "\n.eq-text ", slot + 1, "\n");
  call(out_, "eq-primes", slot, slot + 1);
}

void Compiler::accented(const Box& box, int slot, Style style) {
  constexpr int kTildeHeight = 72;  // in hundredths of an em, with some room above it
  compile(*box.body, slot, box.accent == Accent::Prime ? style : style.cramp());
  if (const Box* mark = box.upper == nullptr ? box.lower : box.upper)
    compile(*mark, slot + 1, style);
  use_size(style);
  const bool is_narrow = is_one_character(*box.body);
  switch (box.accent) {
    case Accent::Prime: return primes(box.amount, slot, style);
    case Accent::Bar: return call(out_, "eq-bar", slot, is_narrow, 0);
    case Accent::Vec: return call(out_, "eq-bar", slot, is_narrow, 1);
    case Accent::Dyad: return call(out_, "eq-bar", slot, is_narrow, 2);
    case Accent::Under: return call(out_, "eq-under", slot);
    case Accent::Above: return call(out_, "eq-accent", slot, slot + 1);
    case Accent::Below: return call(out_, "eq-under-accent", slot, slot + 1, 0);
    default: break;
  }
  call(out_, "eq-glyph", slot + 1, glyph_of(box.accent), 100);
  if (box.accent != Accent::UnderTilde) return call(out_, "eq-accent", slot, slot + 1);
  call(out_, "eq-under-accent", slot, slot + 1, kTildeHeight);
}

void Compiler::fenced(const Box& box, int slot, Style style) {
  // Pages lower a table within its brackets to make up for an older eqn's layout.
  for (const Box* inner = only_item(box); inner != nullptr;) {
    if (is_lift(*inner) && is_table(unwrapped(*inner))) lifted_table_ = inner;
    inner = inner->is(Kind::Row) ? only_item(*inner) : nullptr;
  }
  items(box.body, nullptr, slot + 1, style);
  use_size(style);
  call(out_, "eq-reach", slot + 1);
  fence(box.left(), slot, style);
  fence(box.right(), slot + 2, style);
  call(out_, "eq-append", slot, slot + 1, 0);
  call(out_, "eq-append", slot, slot + 2, 0);
}

void Compiler::fence(const Box* bracket, int slot, Style style) {
  if (bracket == nullptr || bracket->text.empty()) return empty(slot, style);
  if (const Bracket* known = kBracketTable.find(bracket->characters)) {
    return call(out_, known->macro, slot, known->arguments);
  }
  out_.append(".ds eq-bracket \\&");
  write_confined(bracket->text, out_);
  write(out_, "\n.eq-scaled ", slot, " \\E*[eq-bracket]\n");
}

}  // namespace eqd::troff
