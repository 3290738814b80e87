// The characters that equations are drawn with, and how blocks of them become lines.

#include "out_grid/block.h"

#include <algorithm>
#include <cstddef>
#include <tuple>

#include "core/memory/buffer.h"
#include "core/text/unicode.h"

namespace eqd::math {
namespace {

struct BracketStrokes {
  Stretchy unicode;
  Stretchy ascii;

  const Stretchy& in(Repertoire charset) const {
    return charset == Repertoire::Unicode ? unicode : ascii;
  }
};

constexpr BracketStrokes kBrackets[] = {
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

constexpr BracketStrokes kRadical{{"╲│", " │", " │", "╲│"}, {"\\/", " |", " |", "\\|"}};

constexpr Stretchy kOperators[] = {
    {"∫", "⌠", "⎮", "⌡"},       {"∬", "⌠⌠", "⎮⎮", "⌡⌡"},    {"∭", "⌠⌠⌠", "⎮⎮⎮", "⌡⌡⌡"},
    {"∮", "⌠", "⎮", "⌡", "∮"},  {"∏", "┬─┬", "│ │", "│ │"}, {"⋃", "│ │", "│ │", "╰─╯"},
    {"⋂", "╭─╮", "│ │", "│ │"},
};

// In the order of Accent.
constexpr AccentMarks kAccents[] = {
    {"dot", "\u0307", "˙", "."},
    {"dotdot", "\u0308", "¨", "\""},
    {"hat", "\u0302", "^", "^", {"╱", "‾", "╲"}, {"/", "^", "\\"}},
    {"tilde", "\u0303", "~", "~", {"~", "~", "~"}, {"~", "~", "~"}},
    {"vec", "\u20D7", "→", "->", {"─", "─", "→"}, {"-", "-", ">"}},
    {"dyad", "\u20E1", "↔", "<->", {"←", "─", "→"}, {"<", "-", ">"}},
    {"bar", "\u0304", "‾", "_"},
    {"under", "\u0332", "_", "-"},
    {"utilde", "\u0330", "˷", "~", {"~", "~", "~"}, {"~", "~", "~"}},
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

struct PlacedText {
  int row;
  int column;
  int width;
  std::string_view text;
  const GridBox* block;
  size_t serial;
};

std::string_view piece_at(const GridBox& block, int row) {
  const Stretchy& stroke = *block.stroke;
  if (block.height() == 1) return stroke.whole;
  if (block.height() == 2 && !stroke.upper_half.empty()) {
    return row == -block.above ? stroke.upper_half : stroke.lower_half;
  }
  if (row == -block.above) return stroke.top;
  if (row == block.below) return stroke.bottom;
  const int middle = block.above > 0 && block.below > 0 ? 0 : (block.below - block.above) / 2;
  return row == middle && !stroke.middle.empty() ? stroke.middle : stroke.extender;
}

void collect(const GridBox& block, int column, int row, RecordBuffer<PlacedText>& marks) {
  if (!block.text.empty())
    marks.push_back({row, column, block.width, block.text, &block, marks.size()});
  for (int y = -block.above; block.stroke != nullptr && y <= block.below; ++y) {
    const std::string_view piece = piece_at(block, y);
    marks.push_back(
        {row + y, column, static_cast<int>(utf8_width(piece)), piece, &block, marks.size()});
  }
  for (const GridBox* part = block.first; part != nullptr; part = part->next) {
    collect(*part, column + part->x, row + part->y, marks);
  }
}

void add_mark(Arena& arena, Line& line, const PlacedText& mark, int blanks, bool may_break) {
  if (line.empty() || blanks > 0 || line.back().font != mark.block->font) {
    line.push_back(arena,
                   {static_cast<size_t>(blanks), {}, mark.block->font, may_break && blanks > 0});
  }
  for (int i = 0; i < mark.block->repeats; ++i) line.back().text.append(arena, mark.text);
}

}  // namespace

const Stretchy* find_bracket(std::string_view characters, Repertoire charset) {
  for (const BracketStrokes& bracket : kBrackets) {
    if (bracket.unicode.whole == characters) return &bracket.in(charset);
  }
  return nullptr;
}

const Stretchy* find_operator(std::string_view characters) {
  for (const Stretchy& stroke : kOperators) {
    if (stroke.whole == characters) return &stroke;
  }
  return nullptr;
}

const Stretchy& radical_stroke(Repertoire charset) { return kRadical.in(charset); }

const AccentMarks& accent_marks(Accent accent) { return kAccents[static_cast<size_t>(accent)]; }

char32_t superscript_of(char32_t character) { return kRaised.find(character); }
char32_t subscript_of(char32_t character) { return kLowered.find(character); }

void GridBox::place(GridBox& part, int at_x, int at_y) {
  part.x = at_x;
  part.y = at_y;
  part.next = nullptr;
  (last == nullptr ? first : last->next) = &part;
  last = &part;
  width = std::max(width, at_x + part.width);
  above = std::max(above, part.above - at_y);
  below = std::max(below, part.below + at_y);
}

void GridBox::append(GridBox& part, int gap) {
  if (width == 0) left_edge = gap == 0 ? part.left_edge : Edge::Plain;
  if (part.width > 0 || gap > 0) right_edge = part.right_edge;
  place(part, width + gap, 0);
}

GridBox& make_text(Arena& arena, std::string_view text, Font font) {
  GridBox& block = arena.make<GridBox>();
  block.text = text;
  block.font = font;
  block.width = static_cast<int>(utf8_width(text));
  return block;
}

GridBox& make_rule(Arena& arena, std::string_view character, int width) {
  GridBox& block = make_text(arena, character);
  block.width = block.repeats = width;
  return block;
}

GridBox& make_row(Arena& arena) {
  GridBox& block = arena.make<GridBox>();
  block.is_row = true;
  return block;
}

GridBox& make_stroke(Arena& arena, const Stretchy& stroke, const GridBox& beside) {
  GridBox& block = arena.make<GridBox>();
  block.stroke = &stroke;
  block.above = beside.above;
  block.below = beside.below;
  block.width = static_cast<int>(utf8_width(beside.height() == 1 ? stroke.whole : stroke.bottom));
  return block;
}

void paint(Arena& arena, const GridBox& block, int indent, ArenaVector<Line>& lines) {
  RecordBuffer<PlacedText> marks(arena);
  collect(block, indent, block.above, marks);
  std::ranges::sort(marks, {},
                    [](const PlacedText& m) { return std::tuple(m.row, m.column, m.serial); });
  const size_t first_line = lines.size();
  for (int row = 0; row < block.height(); ++row) lines.push_back(arena, {});
  const PlacedText* previous = nullptr;
  for (const PlacedText& mark : marks) {
    const bool continues = previous != nullptr && previous->row == mark.row;
    const int blanks = mark.column - (continues ? previous->column + previous->width : 0);
    add_mark(arena, lines[first_line + static_cast<size_t>(mark.row)], mark, std::max(blanks, 0),
             continues && previous->block->ends_phrase);
    previous = &mark;
  }
}

}  // namespace eqd::math
