#include "model/describe/describer.h"

#include <algorithm>
#include <functional>
#include <span>

#include "core/text/length.h"
#include "eqn/tree.h"
#include "model/inlines.h"
#include "tbl_stub/table.h"

namespace eqd::model {
namespace {

constexpr int kWidestLength = 1000;
constexpr size_t kMostTabStops = 64;

// More absent cells than this become one, so that short rows in a wide table cost nothing.
constexpr uint32_t kMostFillers = 32;

Rule rule_of(tbl::Stroke stroke) {
  if (stroke == tbl::Stroke::None) return Rule::None;
  return stroke == tbl::Stroke::Single ? Rule::Single : Rule::Double;
}

Alignment alignment_of(tbl::Key key) {
  switch (key) {
    case tbl::Key::Center: return Alignment::Centre;
    case tbl::Key::Right: return Alignment::Right;
    case tbl::Key::Numeric: return Alignment::Numeric;
    default: return Alignment::Left;
  }
}

Rule rule_in(const tbl::Cell& cell) {
  const Rule typed = rule_of(tbl::stroke_of(cell.content));
  return typed != Rule::None || cell.format == nullptr ? typed
                                                       : rule_of(tbl::stroke_of(cell.format->key));
}

// The rule that a row is, if it holds nothing else.
Rule rule_across(const tbl::Row& row) {
  if (row.is_rule()) return rule_of(row.rule);
  // A layout line of rules alone takes no data.
  if (row.cells.empty() && !row.is_aside && row.format != nullptr)
    return rule_of(tbl::stroke_of(row.format->key_at(0)));
  const bool is_all_rules = row.cells.size() == row.table->columns &&
                            std::ranges::all_of(row.cells, [](const tbl::Cell& cell) {
                              return rule_in(cell) != Rule::None;
                            });
  return is_all_rules && !row.cells.empty() ? rule_in(row.cells[0]) : Rule::None;
}

// Describes the content of a cell that has a tree, starting in that font.
using CellDescriber = std::function<void(const Node& cell, Font font, Builder& builder)>;

class TableBuilder {
 public:
  TableBuilder(Context& context, EquationList equations, const tbl::Table& table,
               const CellDescriber& describe)
      : arena_(context.arena),
        table_(table),
        describe_(describe),
        builder_(context, {}, equations),
        cells_(arena_),
        rows_(arena_),
        above_(arena_.make_array<Above>(table.columns)) {}

  void add(const tbl::Row& row) {
    if (const Rule rule = rule_across(row); rule != Rule::None) rule_ = rule;
    if (row.cells.empty() || rule_across(row) != Rule::None) return;
    uint32_t column = 0;
    for (const tbl::Cell& cell : row.cells) {
      if (cell.column < column || cell.column >= columns()) continue;
      fill(row, column, cell.column);
      column = static_cast<uint32_t>(std::min<size_t>(cell.last_column() + 1, columns()));
      if (!extend(cell, column - cell.column)) add_cell(row, cell, column - cell.column);
    }
    fill(row, column, columns());
    const Slice<Cell> cells = take(arena_, cells_);
    for (const Cell& cell : cells) above_[cell.column] = {&unfinished(cell), rows_.size()};
    const Rule boxed = table_.all_box && !rows_.empty() ? Rule::Single : Rule::None;
    rows_.push_back({cells, std::max(std::exchange(rule_, Rule::None), boxed)});
  }

  Table finish() {
    Table table{
        .rows = take(arena_, rows_),
        .columns = columns(),
        .frame = std::max(rule_of(table_.frame), table_.all_box ? Rule::Single : Rule::None),
        .rule_below = rule_,
        .is_centred = table_.centered};
    table.head_rows = count_head_rows(table);
    return table;
  }

 private:
  // The latest cell that starts in a column.
  struct Above {
    Cell* cell = nullptr;
    size_t row = 0;
  };

  uint32_t columns() const { return static_cast<uint32_t>(table_.columns); }

  Rule rule_after(const tbl::Row& row, uint32_t end) const {
    if (end == columns() && (table_.all_box || table_.frame != tbl::Stroke::None))
      return Rule::None;
    const Rule own = row.format == nullptr ? Rule::None : rule_of(row.format->bar_after(end - 1));
    return std::max(own, table_.all_box ? Rule::Single : Rule::None);
  }

  void fill(const tbl::Row& row, uint32_t from, uint32_t to) {
    const uint32_t step = to - from > kMostFillers ? to - from : 1;
    for (; from < to; from += step) {
      cells_.push_back(
          {.column = from, .columns = step, .rule_after = rule_after(row, from + step)});
    }
  }

  bool extend(const tbl::Cell& cell, uint32_t width) {
    const Above& above = above_[cell.column];
    if (!cell.is_spanned || above.cell == nullptr || above.cell->columns != width ||
        above.row + above.cell->rows != rows_.size()) {
      return false;
    }
    ++above.cell->rows;
    return true;
  }

  void add_cell(const tbl::Row& row, const tbl::Cell& cell, uint32_t width) {
    const tbl::CellFormat format = cell.format == nullptr ? tbl::CellFormat{} : *cell.format;
    Cell made{.column = cell.column,
              .columns = width,
              .alignment = alignment_of(format.key),
              .rule_after = rule_after(row, cell.column + width),
              .rule_inside = rule_in(cell),
              .wraps = cell.is_block};
    if (made.rule_inside == Rule::None && !cell.is_spanned) {
      builder_.start({});
      Fonts fonts{format.font, format.font};
      cell.tree != nullptr ? describe_(*cell.tree, format.font, builder_)
                           : builder_.word(Gap::None, cell.text, fonts);
      made.body = builder_.take_blocks();
      if (cell.point && width == 1 && made.body.size() == 1 && made.body[0].as<Paragraph>()) {
        made.whole_part = inlines_of(cell.text.substr(0, *cell.point), format.font);
      }
    }
    cells_.push_back(made);
  }

  Inlines inlines_of(std::string_view text, Font font) {
    Fonts fonts{font, font};
    builder_.start({});
    builder_.word(Gap::None, text, fonts);
    return builder_.take_inlines();
  }

  Arena& arena_;
  const tbl::Table& table_;
  const CellDescriber& describe_;
  Builder builder_;
  RecordBuffer<Cell> cells_;
  RecordBuffer<Row> rows_;
  std::span<Above> above_;
  Rule rule_ = Rule::None;  // since the last row
};

}  // namespace

void describe_within_share(Context& context, size_t shares, Callback describe) {
  Arena& arena = context.arena;
  const size_t limit = arena.used() + arena.unused();
  arena.set_limit(arena.used() + arena.unused() / shares);
  try {
    describe();
  } catch (const LimitExceeded& exceeded) {
    context.diagnostics.report_limit(exceeded.limit(), {});
  }
  arena.set_limit(limit);
}

std::optional<int> columns_in(std::string_view length) {
  const auto parsed = parse_length(length, Unit::En);
  if (!parsed) return std::nullopt;
  return std::clamp(parsed->length.columns(), -kWidestLength, kWidestLength);
}

void Describer::start(PassageKind kind, int left, const Node* source) {
  start({.kind = kind, .left = left}, source);
}

void Describer::start(PassageFormat form, const Node* source) {
  form.tab_stops = tab_stops_;
  builder_.start(form, source);
}

void Describer::follow_fill_mode(const Node& node) {
  PassageFormat form = builder_.form();
  if (form.kind == PassageKind::Text && node.flags.no_fill) {
    form.kind = PassageKind::Lines;
  } else if (is_unfilled(form.kind) && !node.flags.no_fill) {
    form.kind = PassageKind::Text;
  } else {
    return;
  }
  start(form);
}

const Inline* Describer::link(InlineKind kind, std::string_view text,
                              std::string_view section) const {
  return &context_.arena.make<Inline>(Inline{.kind = kind, .text = text, .section = section});
}

void Describer::request(const Node& node) {
  switch (node.macro) {
    case Macro::ce:
    case Macro::rj: return aligned_lines(node);
    case Macro::br:
    case Macro::fi:
    case Macro::nf: return builder_.end_line();
    case Macro::ft: return fonts_.change(find_font(argument(node)).value_or(Font::Roman));
    case Macro::ta: return set_tab_stops(node);
    case Macro::sp: {
      const auto parsed = parse_length(argument(node), Unit::Line);
      return parsed && parsed->length.amount <= 0 ? builder_.end_line() : builder_.leave_gap();
    }
    case Macro::ti:
      builder_.end_line();
      if (argument(node).starts_with('-') && builder_.form().kind == PassageKind::Text) {
        start(builder_.form());
        builder_.outdent();
      }
      return;
    default: return;
  }
}

// The first child is the number of lines.
void Describer::aligned_lines(const Node& request) {
  const PassageFormat outer = builder_.form();
  if (request.first_child == nullptr) return builder_.end_line();
  const Alignment alignment = request.is(Macro::ce) ? Alignment::Centre : Alignment::Right;
  start({.left = outer.left, .alignment = alignment});
  for (const Node* line = request.first_child->next; line != nullptr; line = line->next) {
    if (line->flags.starts_line) builder_.end_line();
    describe(*line);
  }
  start(outer);
}

// .ta 4n +2n
void Describer::set_tab_stops(const Node& request) {
  int stops[kMostTabStops];
  size_t count = 0;
  for (const Node& stop : request.children()) {
    const std::optional<int> columns = columns_in(stop.text);
    const int last = count == 0 ? 0 : stops[count - 1];
    const int column = columns.value_or(0) + (stop.text.starts_with('+') ? last : 0);
    if (column > last && count < kMostTabStops) stops[count++] = column;
  }
  tab_stops_ = keep(context_.arena, stops, count);
  if (is_unfilled(builder_.form().kind) || !builder_.has_text()) start(builder_.form());
}

void Describer::table_row(const Node& node) {
  if (node.row->previous != nullptr) return;
  const CellDescriber describe = std::bind_front(&Describer::describe_cell, this);
  TableBuilder grid(context_, document_.equations, *node.row->table, describe);
  for (const tbl::Row* row = node.row; row != nullptr; row = row->next) grid.add(*row);
  const Table table = grid.finish();
  if (!table.rows.empty()) builder_.add({table, node.position});
}

void Describer::equation(const Node& node) {
  const eqn::Equation& equation = *node.equation;
  if (equation.empty()) return;
  const PassageKind kind = builder_.form().kind;
  const bool is_in_line = kind == PassageKind::Tag || kind == PassageKind::Heading;
  if (!is_in_line &&
      (equation.stands_alone || !equation.label.empty() || document_.is_lone_equation)) {
    return builder_.display(equation);
  }
  follow_fill_mode(node);
  if (node.flags.no_fill && node.flags.starts_line && !builder_.continues()) builder_.end_line();
  const bool leads_word = node.next != nullptr && !node.next->flags.starts_line;
  builder_.math(place(touching_sides(!node.flags.starts_line, leads_word)), equation);
}

}  // namespace eqd::model
