// Fractions, roots, brackets and tables.

#include <algorithm>
#include <vector>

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
  return box.form == eqn::Form::Number || eqn::only_character(box.characters) != 0;
}

// Whether a box on one line reads as one thing next to a slash or a root sign.
bool holds_together(const Box& whole) {
  const Box& box = unwrapped(whole);
  switch (box.kind) {
    case Kind::Atom:
      if (box.form == eqn::Form::Letters)
        return is_one_symbol(box) || !eqn::is_product(box.characters);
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

}  // namespace

Block& BlockBuilder::fraction(const Box& box, Tier tier) {
  if (slashes(tier)) {
    Block& row = make_row(arena_);
    row.append(as_unit(*box.upper, tier));
    row.append(text("/"));
    row.append(as_unit(*box.lower, tier));
    return row;
  }
  Block& upper = trimmed(*box.upper, tier);
  Block& lower = trimmed(*box.lower, tier);
  // The main bar of a compound fraction is the longest.
  const auto reach = [](const Box& operand, const Block& block) {
    return block.width + (unwrapped(operand).is(Kind::Fraction) ? 2 : 0);
  };
  const int width = std::max({reach(*box.upper, upper), reach(*box.lower, lower), 1});
  // In ASCII, a short bar is a minus sign.
  const int bar = unicode() ? width : width + 2;
  Block& block = make_rule(arena_, unicode() ? "─" : "-", bar);
  block.place_above(upper, (bar - upper.width) / 2);
  block.place_below(lower, (bar - lower.width) / 2);
  block.left_edge = block.right_edge = Edge::Apart;
  return block;
}

Block& BlockBuilder::root(const Box& box, Tier tier) {
  Block& block = make_row(arena_);
  if (slashes(tier) || (unicode() && is_one_symbol(unwrapped(*box.body)))) {
    const bool bare =
        is_bracketed(unwrapped(*box.body)) || (unicode() && is_one_symbol(unwrapped(*box.body)));
    Block& body = trimmed(*box.body, tier);
    block.append(text(unicode() ? "√" : "sqrt"));
    block.append(bare ? body : parenthesised(body));
    if (!unicode()) block.left_edge = Edge::Word;
    if (block.right_edge == Edge::Letter) block.right_edge = Edge::Word;
    return block;
  }
  Block& body = trimmed(*box.body, tier);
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

Block& BlockBuilder::fenced(const Box& box, Tier tier) {
  Block& content = items(box, tier, Ends::Trimmed);
  const bool pads = content.height() > 1 && (!unicode() || starts_with_table(box));
  const std::string_view left = bracket_of(box.left());
  const std::string_view right = bracket_of(box.right());
  Block& row = make_row(arena_);
  if (!left.empty()) row.append(bracket(left, content));
  row.append(content, pads && !left.empty() ? 1 : 0);
  if (!right.empty()) row.append(bracket(right, content), pads ? 1 : 0);
  if (!unicode() && content.height() > 1) row.left_edge = row.right_edge = Edge::Apart;
  return row;
}

Block& BlockBuilder::bracket(std::string_view characters, const Block& content) {
  const Stroke* stroke = find_bracket(characters, charset_);
  return stroke == nullptr ? text(characters) : make_stroke(arena_, *stroke, content);
}

Block& BlockBuilder::parenthesised(Block& content) {
  Block& row = make_row(arena_);
  row.append(bracket("(", content));
  row.append(content);
  row.append(bracket(")", content));
  return row;
}

Block& BlockBuilder::as_unit(const Box& box, Tier tier) {
  Block& block = trimmed(box, tier);
  return holds_together(box) ? block : parenthesised(block);
}

Block& BlockBuilder::table(const eqn::TableCells& grid, Tier tier) {
  if (flat_) return flat_table(grid, tier);
  std::vector<Block*> cells;
  std::vector<int> widths(grid.columns.size());
  for (const auto& row : grid.rows) {
    for (const auto& [content, column] : row) {
      cells.push_back(&trimmed(*content, tier));
      widths[column] = std::max(widths[column], cells.back()->width);
    }
  }
  std::vector<int> starts{0};
  for (const int width : widths) starts.push_back(starts.back() + width + kColumnGap);

  Block& rows = arena_.make<Block>();
  auto cell = cells.begin();
  const int leading = tier == Tier::Script ? 0 : 1;
  for (const auto& row : grid.rows) {
    Block& line = arena_.make<Block>();
    for (const auto& [content, column] : row) {
      Block& block = **cell++;
      line.place(block,
                 starts[column] + offset_in(widths[column], block.width, grid.columns[column]), 0);
    }
    rows.place(line, 0, line.above + (rows.first == nullptr ? 0 : rows.below + 1 + leading));
  }
  Block& centred = arena_.make<Block>();
  centred.place(rows, 0, -rows.below / 2);
  centred.left_edge = centred.right_edge = Edge::Apart;
  return centred;
}

Block& BlockBuilder::flat_table(const eqn::TableCells& grid, Tier tier) {
  Block& line = make_row(arena_);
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

}  // namespace eqd::math
