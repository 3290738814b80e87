// What stands above or below something else: fractions, roots, tables, scripts, limits and accents.

// Fractions, roots, brackets and tables.
#include <algorithm>
#include <string>
#include <vector>

#include "core/text/ascii.h"
#include "core/text/unicode.h"
#include "eqn/characters.h"
#include "out_grid/block.h"

namespace eqd::math {
namespace {

constexpr int kColumnGap = 3;

// An odd cell goes to the left, where a number has its sign.
int offset_in(int room, int width, eqn::Alignment alignment) {
  return ((room - width) * halves_before(alignment) + 1) / 2;
}

bool is_one_symbol(const Box& box) {
  if (!box.is(Kind::Atom) || box.characters.empty()) return false;
  return box.form == Form::Number || eqn::only_character(box.characters) != 0;
}

// Whether a box on one line reads as one thing next to a slash or a root sign.
bool holds_together(const Box& whole) {
  const Box& box = unwrapped(whole);
  switch (box.kind) {
    case Kind::Atom:
      if (box.form == Form::Letters) return is_one_symbol(box) || !eqn::is_product(box.characters);
      return box.characters.find(' ') == std::string_view::npos;
    case Kind::Row: return box.count == 0 || is_bracketed(box);
    case Kind::Fenced: return is_bracketed(box);
    case Kind::Scripts:
    case Kind::Accented: return holds_together(*box.body);
    default: return box.is(Kind::Root) || box.is(Kind::Missing) || prints_nothing(box);
  }
}

bool starts_with_table(const Box& list) {
  const Box* first = first_printing(list.body);
  return first != nullptr && unwrapped(*first).is_table();
}

// Longer scripts read better in full size on a row of their own.
constexpr size_t kLongestSmallScript = 4;

// Appends the characters of a box that is only atoms side by side; returns false for any other.
bool append_characters(const Box& box, std::u32string& out) {
  if (box.is(Kind::Atom)) {
    for_each_character(box.characters, [&](char32_t character) { out += character; });
    return box.form != Form::Function;
  }
  if (box.kind >= Kind::Font) return append_characters(*box.body, out);
  if (!box.is(Kind::Row)) return prints_nothing(box);
  for (const Box& item : box.items()) {
    if (!append_characters(item, out)) return false;
  }
  return true;
}

bool is_digit_or_sign(char32_t c) {
  return (c < 0x80 && !is_alpha(static_cast<char>(c))) || c == U'−';
}

}  // namespace

GridBox& GridBuilder::fraction(const Box& box, Tier tier) {
  if (slashes(tier)) {
    GridBox& row = make_row(arena_);
    row.append(as_unit(*box.upper, tier));
    row.append(text("/"));
    row.append(as_unit(*box.lower, tier));
    return row;
  }
  GridBox& upper = trimmed(*box.upper, tier);
  GridBox& lower = trimmed(*box.lower, tier);
  // The main bar of a compound fraction is the longest.
  const auto reach = [](const Box& operand, const GridBox& block) {
    return block.width + (unwrapped(operand).is(Kind::Fraction) ? 2 : 0);
  };
  const int width = std::max({reach(*box.upper, upper), reach(*box.lower, lower), 1});
  // In ASCII, a short bar is a minus sign.
  const int bar = unicode() ? width : width + 2;
  GridBox& block = make_rule(arena_, unicode() ? "─" : "-", bar);
  block.place_above(upper, (bar - upper.width) / 2);
  block.place_below(lower, (bar - lower.width) / 2);
  block.left_edge = block.right_edge = Edge::Apart;
  return block;
}

GridBox& GridBuilder::root(const Box& box, Tier tier) {
  GridBox& block = make_row(arena_);
  if (slashes(tier) || (unicode() && is_one_symbol(unwrapped(*box.body)))) {
    const bool bare =
        is_bracketed(unwrapped(*box.body)) || (unicode() && is_one_symbol(unwrapped(*box.body)));
    GridBox& body = trimmed(*box.body, tier);
    block.append(text(unicode() ? "√" : "sqrt"));
    block.append(bare ? body : parenthesised(body));
    if (!unicode()) block.left_edge = Edge::Word;
    if (block.right_edge == Edge::Letter) block.right_edge = Edge::Word;
    return block;
  }
  GridBox& body = trimmed(*box.body, tier);
  block.append(make_stroke(arena_, radical_stroke(charset_), body));
  block.append(body);
  const int top = -body.above - 1;
  if (unicode()) block.place(text("┌"), body.x - 1, top);
  block.place(make_rule(arena_, unicode() ? "─" : "_", body.width), body.x, top);
  block.is_row = false;
  block.left_edge = Edge::Word;
  block.right_edge = Edge::Apart;
  return block;
}

GridBox& GridBuilder::fenced(const Box& box, Tier tier) {
  GridBox& content = items(box, tier, Ends::Trimmed);
  const bool pads = content.height() > 1 && (!unicode() || starts_with_table(box));
  const std::string_view left = bracket_of(box.left());
  const std::string_view right = bracket_of(box.right());
  GridBox& row = make_row(arena_);
  if (!left.empty()) row.append(bracket(left, content));
  row.append(content, pads && !left.empty() ? 1 : 0);
  if (!right.empty()) row.append(bracket(right, content), pads ? 1 : 0);
  if (!unicode() && content.height() > 1) row.left_edge = row.right_edge = Edge::Apart;
  return row;
}

GridBox& GridBuilder::bracket(std::string_view characters, const GridBox& content) {
  const Stretchy* stroke = find_bracket(characters, charset_);
  return stroke == nullptr ? text(characters) : make_stroke(arena_, *stroke, content);
}

GridBox& GridBuilder::parenthesised(GridBox& content) {
  GridBox& row = make_row(arena_);
  row.append(bracket("(", content));
  row.append(content);
  row.append(bracket(")", content));
  return row;
}

GridBox& GridBuilder::as_unit(const Box& box, Tier tier) {
  GridBox& block = trimmed(box, tier);
  return holds_together(box) ? block : parenthesised(block);
}

GridBox& GridBuilder::table(const eqn::TableCells& grid, Tier tier) {
  if (flat_) return flat_table(grid, tier);
  std::vector<GridBox*> cells;
  std::vector<int> widths(grid.columns.size());
  for (const auto& row : grid.rows) {
    for (const auto& [content, column] : row) {
      cells.push_back(&trimmed(*content, tier));
      widths[column] = std::max(widths[column], cells.back()->width);
    }
  }
  std::vector<int> starts{0};
  for (const int width : widths) starts.push_back(starts.back() + width + kColumnGap);

  GridBox& rows = arena_.make<GridBox>();
  auto cell = cells.begin();
  const int leading = tier == Tier::Script ? 0 : 1;
  for (const auto& row : grid.rows) {
    GridBox& line = arena_.make<GridBox>();
    for (const auto& [content, column] : row) {
      GridBox& block = **cell++;
      line.place(block,
                 starts[column] + offset_in(widths[column], block.width, grid.columns[column]), 0);
    }
    rows.place(line, 0, line.above + (rows.first == nullptr ? 0 : rows.below + 1 + leading));
  }
  GridBox& centred = arena_.make<GridBox>();
  centred.place(rows, 0, -rows.below / 2);
  centred.left_edge = centred.right_edge = Edge::Apart;
  return centred;
}

GridBox& GridBuilder::flat_table(const eqn::TableCells& grid, Tier tier) {
  GridBox& line = make_row(arena_);
  for (const auto& row : grid.rows) {
    for (const eqn::TableCells::Cell& cell : row) {
      const bool continues = line.first != nullptr;
      if (continues) line.append(text(&cell == row.data() ? ";" : ","));
      if (continues) line.last->ends_phrase = true;
      line.append(trimmed(*cell.content, tier), continues ? 1 : 0);
      line.last->break_before = continues ? Break::AtOperator : Break::Never;
    }
  }
  line.left_edge = line.right_edge = Edge::Apart;
  return line;
}

bool GridBuilder::has_unshiftable_subscript(const Box& box) const {
  std::u32string characters;
  if (box.is(Kind::Scripts) && box.lower != nullptr && append_characters(*box.lower, characters)) {
    if (!std::all_of(characters.begin(), characters.end(), subscript_of)) return true;
  }
  const auto has = [&](const Box* part) {
    return part != nullptr && has_unshiftable_subscript(*part);
  };
  if (!box.is_list()) return has(box.body) || has(box.lower) || has(box.upper);
  for (const Box& item : box.items()) {
    if (has(&item)) return true;
  }
  return false;
}

// The script in Unicode's small characters, or null if it cannot be.
GridBox* GridBuilder::shifted(const Box* script, Side side) {
  std::u32string characters;
  if (script == nullptr || !append_characters(*script, characters)) return nullptr;
  if (!unicode()) return characters == U"′" && side == Side::Upper ? &text("'") : nullptr;
  const bool has_letters = !std::all_of(characters.begin(), characters.end(), is_digit_or_sign);
  if (has_letters && side == Side::Lower && lowers_letters_) return nullptr;
  if (has_letters && !flat_ && characters.size() > kLongestSmallScript) return nullptr;

  char* const start = arena_.allocate(4 * characters.size());
  char* end = start;
  for (const char32_t character : characters) {
    const char32_t small =
        side == Side::Upper ? superscript_of(character) : subscript_of(character);
    if (small == 0) return nullptr;
    end = encode_utf8(small, end);
  }
  return &make_text(arena_, {start, end});
}

GridBox& GridBuilder::scripts(const Box& box, Tier tier) {
  const Kind inner = unwrapped(*box.body).kind;
  const bool is_ambiguous = inner == Kind::Fraction ||
                            (flat_ && (inner == Kind::Root || unwrapped(*box.body).is_table()));
  GridBox& base = is_ambiguous ? parenthesised(set(*box.body, tier)) : set(*box.body, tier);
  return flat_ ? flat_scripts(box, base) : scripts_on(box, base);
}

GridBox& GridBuilder::scripts_on(const Box& box, GridBox& base) {
  GridBox& block = make_row(arena_);
  block.append(base);
  GridBox* const small_lower = shifted(box.lower, Side::Lower);
  GridBox* const small_upper = shifted(box.upper, Side::Upper);
  if (small_lower != nullptr) {
    block.place(*small_lower, base.width, base.below);
  } else if (box.lower != nullptr) {
    GridBox& lower = trimmed(*box.lower, Tier::Script);
    block.place(lower, base.width, std::max(base.below, 1) + lower.above);
  }
  if (small_upper != nullptr) {
    const bool shares_row = small_lower != nullptr && base.height() == 1;
    block.place(*small_upper, shares_row ? block.width : base.width, -base.above);
  } else if (box.upper != nullptr) {
    GridBox& upper = trimmed(*box.upper, Tier::Script);
    block.place(upper, base.width, -std::max(base.above, 1) - upper.below);
  }
  block.is_row = false;
  block.right_edge = Edge::Plain;
  return block;
}

// x₁², or x_k^(n+1) where Unicode lacks a character.
GridBox& GridBuilder::flat_scripts(const Box& box, GridBox& base) {
  GridBox& row = make_row(arena_);
  // (x²)³ is not x²³.
  const Box& inner = unwrapped(*box.body);
  const bool repeats = inner.is(Kind::Scripts) && (inner.upper != nullptr || box.lower != nullptr);
  row.append(repeats ? parenthesised(base) : base);
  bool spelled_out = false;
  for (const Side side : {Side::Lower, Side::Upper}) {
    const Box* script = side == Side::Lower ? box.lower : box.upper;
    if (script == nullptr) continue;
    if (GridBox* small = spelled_out ? nullptr : shifted(script, side)) {
      row.append(*small);
      continue;
    }
    spelled_out = true;
    row.append(text(side == Side::Lower ? "_" : "^"));
    GridBox& block = trimmed(*script, Tier::Script);
    const Box& content = unwrapped(*script);
    const bool is_word = content.is(Kind::Atom) && (unicode() || content.name() != "half");
    row.append(is_word || is_bracketed(content) ? block : parenthesised(block));
    row.right_edge = Edge::Word;
  }
  return row;
}

GridBox& GridBuilder::limits(const Box& box, Tier tier) {
  return flat_ ? scripts(box, tier) : limits_on(box, set(*box.body, tier));
}

GridBox& GridBuilder::limits_on(const Box& box, GridBox& base) {
  const auto limit = [&](const Box* operand) {
    return operand == nullptr ? nullptr : &trimmed(*operand, Tier::Script);
  };
  GridBox& block = stacked(base, limit(box.upper), limit(box.lower));
  block.left_edge = block.right_edge = Edge::Apart;
  return block;
}

GridBox& GridBuilder::stacked(GridBox& base, GridBox* upper, GridBox* lower) {
  int width = base.width;
  for (const GridBox* part : {upper, lower})
    width = std::max(width, part == nullptr ? 0 : part->width);
  GridBox& block = arena_.make<GridBox>();
  block.place(base, (width - base.width) / 2, 0);
  if (upper != nullptr) block.place_above(*upper, (width - upper->width) / 2);
  if (lower != nullptr) block.place_below(*lower, (width - lower->width) / 2);
  block.left_edge = base.left_edge;
  block.right_edge = base.right_edge;
  return block;
}

GridBox& GridBuilder::accented(const Box& box, Tier tier) {
  if (box.accent == Accent::Prime) return primed(box, tier);
  if (box.given_mark() != nullptr) return limits(box, tier);
  const AccentMarks& marks = accent_marks(box.accent);
  GridBox& base = set(*box.body, tier);
  if (unicode() && base.width == 1 && base.height() == 1) {
    GridBox& row = make_row(arena_);
    row.append(base);
    row.append(make_text(arena_, marks.combining));
    return row;
  }
  if (flat_) return flat_accented(box, base);

  GridBox* mark = &text(unicode() ? marks.spacing : marks.ascii);
  if (box.accent == Accent::Bar) mark = &make_rule(arena_, "_", base.width);
  if (box.accent == Accent::Under) mark = &make_rule(arena_, unicode() ? "‾" : "-", base.width);
  if (box.accent == Accent::UnderTilde) mark = &text("~");
  const WideMark& wide = unicode() ? marks.wide : marks.wide_ascii;
  if (base.width > 1 && !is_one_character(*box.body) && !wide.left.empty()) {
    mark = &arena_.make<GridBox>();
    mark->append(text(wide.left));
    if (base.width > 2) mark->append(make_rule(arena_, wide.middle, base.width - 2));
    mark->append(text(wide.right));
  }
  const bool is_below = box.accent == Accent::Under || box.accent == Accent::UnderTilde;
  return is_below ? stacked(base, nullptr, mark) : stacked(base, mark, nullptr);
}

// (x + y)‾, or bar(x + y) in ASCII, where the marks would pass for operators.
GridBox& GridBuilder::flat_accented(const Box& box, GridBox& base) {
  const AccentMarks& marks = accent_marks(box.accent);
  GridBox& row = make_row(arena_);
  if (!unicode()) row.append(text(marks.name));
  row.append(is_bracketed(unwrapped(*box.body)) ? base : parenthesised(base));
  if (unicode()) row.append(text(marks.spacing));
  if (!unicode()) row.left_edge = Edge::Word;
  return row;
}

GridBox& GridBuilder::primed(const Box& box, Tier tier) {
  GridBox& body = set(*box.body, tier);
  GridBox& base = unwrapped(*box.body).is(Kind::Fraction) ? parenthesised(body) : body;
  GridBox& row = make_row(arena_);
  row.append(base);
  row.place(make_rule(arena_, unicode() ? "′" : "'", box.amount), base.width, -base.above);
  row.is_row = base.height() == 1;
  row.right_edge = Edge::Plain;
  return row;
}

}  // namespace eqd::math
