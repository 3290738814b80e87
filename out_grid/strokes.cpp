#include "out_grid/strokes.h"

#include <cstddef>

namespace eqd::math {
namespace {

struct Bracket {
  Stroke unicode;
  Stroke ascii;
};

constexpr Bracket kBrackets[] = {
    {{"(", "⎛", "⎜", "⎝"}, {"(", "/", "|", "\\"}},
    {{")", "⎞", "⎟", "⎠"}, {")", "\\", "|", "/"}},
    {{"[", "⎡", "⎢", "⎣"}, {"[", "[", "[", "["}},
    {{"]", "⎤", "⎥", "⎦"}, {"]", "]", "]", "]"}},
    {{"{", "⎧", "⎪", "⎩", "⎨", "⎰", "⎱"}, {"{", "/", "|", "\\", "<", "{", "{"}},
    {{"}", "⎫", "⎪", "⎭", "⎬", "⎱", "⎰"}, {"}", "\\", "|", "/", ">", "}", "}"}},
    {{"⌊", "⎢", "⎢", "⎣"}, {"|_", "|", "|", "|_"}},
    {{"⌋", "⎥", "⎥", "⎦"}, {"_|", " |", " |", "_|"}},
    {{"⌈", "⎡", "⎢", "⎢"}, {"|~", "|~", "|", "| "}},
    {{"⌉", "⎤", "⎥", "⎥"}, {"~|", "~|", " |", " |"}},
    {{"|", "│", "│", "│"}, {"|", "|", "|", "|"}},
    {{"‖", "║", "║", "║"}, {"||", "||", "||", "||"}},
    {{"⟨", " ╱", " │", " ╲", "⟨", " ╱", " ╲"}, {"<", " /", " |", " \\", "<"}},
    {{"⟩", "╲", "│", "╱ ", " ⟩"}, {">", "\\", "|", "/ ", " >"}},
};

constexpr Bracket kRadical{{"╲│", " │", " │", "╲│"}, {"\\/", " |", " |", "\\|"}};

constexpr Stroke kOperators[] = {
    {"∫", "⌠", "⎮", "⌡"},       {"∬", "⌠⌠", "⎮⎮", "⌡⌡"},    {"∭", "⌠⌠⌠", "⎮⎮⎮", "⌡⌡⌡"},
    {"∮", "⌠", "⎮", "⌡", "∮"},  {"∏", "┬─┬", "│ │", "│ │"}, {"⋃", "│ │", "│ │", "╰─╯"},
    {"⋂", "╭─╮", "│ │", "│ │"},
};

struct WideAccent {
  eqn::Accent accent;
  WideMark unicode;
  WideMark ascii;
};
constexpr WideAccent kWideAccents[] = {
    {eqn::Accent::Hat, {"╱", "‾", "╲"}, {"/", "^", "\\"}},
    {eqn::Accent::Tilde, {"~", "~", "~"}, {"~", "~", "~"}},
    {eqn::Accent::UnderTilde, {"~", "~", "~"}, {"~", "~", "~"}},
    {eqn::Accent::Vec, {"─", "─", "→"}, {"-", "-", ">"}},
    {eqn::Accent::Dyad, {"←", "─", "→"}, {"<", "-", ">"}},
};

constexpr AccentMarks kAccents[] = {
    {eqn::Accent::Dot, "dot", "\u0307", "˙", "."},
    {eqn::Accent::DotDot, "dotdot", "\u0308", "¨", "\""},
    {eqn::Accent::Hat, "hat", "\u0302", "^", "^"},
    {eqn::Accent::Tilde, "tilde", "\u0303", "~", "~"},
    {eqn::Accent::Vec, "vec", "\u20D7", "→", "->"},
    {eqn::Accent::Dyad, "dyad", "\u20E1", "↔", "<->"},
    {eqn::Accent::Bar, "bar", "\u0304", "‾", "_"},
    {eqn::Accent::Under, "under", "\u0332", "_", "-"},
    {eqn::Accent::UnderTilde, "utilde", "\u0330", "˷", "~"},
};

struct ScriptAlphabet {
  std::u32string_view plain;
  std::u32string_view shifted;

  char32_t find(char32_t character) const {
    const size_t index = plain.find(character);
    return index == std::u32string_view::npos ? 0 : shifted[index];
  }
};

constexpr ScriptAlphabet kRaised{U"0123456789+−=()abcdefghijklmnoprstuvwxyzHT′∗∘°",
                                 U"⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻᴴᵀ′*°°"};
constexpr ScriptAlphabet kLowered{U"0123456789+−=()aehijklmnoprstuvxβγρχ",
                                  U"₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓᵦᵧᵨᵪ"};
static_assert(kRaised.plain.size() == kRaised.shifted.size());
static_assert(kLowered.plain.size() == kLowered.shifted.size());

const Stroke& in_charset(const Bracket& bracket, Charset charset) {
  return charset == Charset::Unicode ? bracket.unicode : bracket.ascii;
}

}  // namespace

const Stroke* find_bracket(std::string_view characters, Charset charset) {
  for (const Bracket& bracket : kBrackets) {
    if (bracket.unicode.whole == characters) return &in_charset(bracket, charset);
  }
  return nullptr;
}

const Stroke* find_operator(std::string_view characters) {
  for (const Stroke& stroke : kOperators) {
    if (stroke.whole == characters) return &stroke;
  }
  return nullptr;
}

const WideMark* find_wide_mark(eqn::Accent accent, Charset charset) {
  for (const WideAccent& row : kWideAccents) {
    if (row.accent == accent) return charset == Charset::Unicode ? &row.unicode : &row.ascii;
  }
  return nullptr;
}

const Stroke& radical_stroke(Charset charset) { return in_charset(kRadical, charset); }

const AccentMarks& accent_marks(eqn::Accent accent) {
  for (const AccentMarks& marks : kAccents) {
    if (marks.accent == accent) return marks;
  }
  return kAccents[0];
}

char32_t superscript_of(char32_t character) { return kRaised.find(character); }
char32_t subscript_of(char32_t character) { return kLowered.find(character); }

}  // namespace eqd::math
