// What is worked out once for all writers: the class of each sign, the rows of tables, and which
// equations line up.

#include <algorithm>
#include <utility>

#include "eqn/spacing.h"
#include "eqn/words.h"

namespace eqd::eqn {
namespace {

void make_ordinary(Box* box) {
  for (; box != nullptr && box->type == Type::Binary; box = box->body) box->type = Type::Ordinary;
}

bool starts_operand(const Box* box) {
  if (box == nullptr) return false;
  return box->type != Type::Relation && box->type != Type::Closing &&
         box->type != Type::Punctuation;
}

// Dots stay low next to a comma, and where they continue a number.
void place_dots(Box& dots, const Box* before, const Box* after) {
  const auto is_comma = [](const Box* box) {
    return box != nullptr && box->type == Type::Punctuation;
  };
  if (is_comma(before) || is_comma(after)) return;
  if (after == nullptr && before != nullptr && before->form == Form::Number) return;
  dots.text = kCentredDots;
  dots.characters = "⋯";
}

// In mandoc's dialect, a column of a matrix may be any box.
void add_column(Arena& arena, const Box& column, TableCells& cells) {
  cells.extra_space = std::max(cells.extra_space, std::min(column.amount, kLongestMotion));
  const bool is_pile = column.is(Kind::Pile);
  const Box* end = is_pile ? nullptr : column.next;
  if (is_pile) cells.rows.reserve(arena, column.count);
  size_t row = 0;
  for (const Box* item = is_pile ? column.body : &column; item != end; item = item->next) {
    // Most tables are piles, whose rows have one cell.
    if (row == cells.rows.size()) cells.rows.push_back(arena, {}).reserve(arena, 1, 1);
    cells.rows[row++].push_back(arena, {item, cells.columns.size()});
  }
  cells.columns.push_back(arena, column.alignment);
}

// The pile of as many rows that follows one with only space between, or null.
const Box* pile_beside(const Box& pile) {
  const Box* next = pile.next;
  while (next != nullptr && next->is(Kind::Space)) next = next->next;
  const bool matches = next != nullptr && next->is(Kind::Pile) && next->count == pile.count;
  return matches && pile.count > 1 ? next : nullptr;
}

void make_cells(ParseState& parse, Box& table, bool has_neighbours) {
  TableCells& cells = parse.boxes.make<TableCells>();
  parse.extras_of(table).cells = &cells;
  cells.last = &table;
  if (table.is(Kind::Matrix)) {
    for (const Box& column : table.items()) add_column(parse.boxes, column, cells);
    return;
  }
  for (const Box* pile = &table; pile != nullptr;
       pile = has_neighbours ? pile_beside(*pile) : nullptr) {
    add_column(parse.boxes, *pile, cells);
    cells.last = pile;
  }
}

// Gives their cells to the tables below a box. Only a tall box can hold one.
void arrange_tables(ParseState& parse, Box& box) {
  if (!box.tall) return;
  for (Box* first : {box.body, box.lower, box.upper}) {
    const Box* last_taken = nullptr;  // by the table of an earlier pile
    for (Box* part = first; part != nullptr; part = box.is_list() ? part->next : nullptr) {
      const bool is_column =
          last_taken != nullptr || (box.is(Kind::Matrix) && part->is(Kind::Pile));
      if (part->is_table() && !is_column) {
        make_cells(parse, *part, box.is(Kind::Row) || box.is(Kind::Fenced));
        last_taken = part->cells().last;
      }
      if (part == last_taken) last_taken = nullptr;
      arrange_tables(parse, *part);
    }
  }
}

// Links an equation that has a `mark` or a `lineup` to those that it lines up with.
void join_chain(DocumentState& state, Equation& equation) {
  for (const Box& item : equation.root->items()) {
    if (!is_marker(item)) continue;
    if (equation.marker == nullptr) equation.marker = &item;
    if (item.is(Kind::Mark)) {
      equation.marked = &equation;
    } else if (state.last_lined_up != nullptr) {
      equation.marked = state.last_lined_up->marked;
      state.last_lined_up->next_lined_up = &equation;
    } else {
      continue;
    }
    state.last_lined_up = &equation;
    return;
  }
}

}  // namespace

void settle_types(Box& list) {
  if (list.count == 1) {
    if (list.body->name() == "...") place_dots(*list.body, nullptr, nullptr);
    if (list.is(Kind::Row)) list.type = list.body->type;
    return;
  }
  // After `lineup`, a sign continues the line before.
  const bool continues = list.body != nullptr && list.body->is(Kind::Lineup);
  const Box* before = nullptr;
  for (Box* box = first_printing(list.body); box != nullptr;) {
    Box* after = first_printing(box->next);
    const bool has_left = before == nullptr ? continues : ends_operand(before->type);
    if (!has_left || !starts_operand(after)) make_ordinary(box);
    if (box->name() == "...") place_dots(*box, before, after);
    before = std::exchange(box, after);
  }
}

void normalise(ParseState& parse, Box& root) {
  parse.equation.root = &root;
  if (parse.has_tables) arrange_tables(parse, root);
  join_chain(parse.state, parse.equation);
}

}  // namespace eqd::eqn
