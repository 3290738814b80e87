// A table is a <table> of the sibling nodes that belong to it. HTML has no place for a rule between
// rows, so each line becomes a CSS border of the table, a row or a cell.
#include <algorithm>
#include <cmath>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "out_html/describer.h"
#include "tbl_stub/table.h"
#include "tbl_stub/widths.h"

namespace eqd::html {
namespace {

using tbl::Cell;
using tbl::Key;
using tbl::Row;
using tbl::Stroke;

constexpr Tag kTable = tag::kTable.of_class("tbl").as(ContentModel::Inset);
// No real number has a longer one, and each cell of the column pays for it.
constexpr double kLongestFraction = 256;

// A CSS property, and the value that it has if its condition holds.
struct Declaration {
  std::string_view property;
  bool holds;
  std::string_view value;
};

Declaration border(std::string_view property, Stroke stroke) {
  return {property, stroke != Stroke::None, stroke == Stroke::Single ? "solid" : "double"};
}

Property style(Arena& arena, std::initializer_list<Declaration> declarations) {
  std::optional<std::string_view> text;
  for (const auto& [property, holds, value] : declarations) {
    if (holds) text = arena.join({text.value_or(""), text ? " " : "", property, ": ", value, ";"});
  }
  return {"style", text};
}

Property style_of(Arena& arena, const Row& row) {
  const Row* below = row.next;
  while (below != nullptr && below->is_gap()) below = below->next;
  return style(arena, {border("border-left-style", row.format->bar_before),
                       border("border-bottom-style", below ? below->rule : Stroke::None)});
}

Property style_of(Arena& arena, const Row& row, const Cell& cell) {
  const tbl::CellFormat& format = *cell.format;
  return style(
      arena,
      {{"vertical-align", format.at_top || format.at_bottom, format.at_top ? "top" : "bottom"},
       {"text-align", format.key == Key::Center, "center"},
       {"text-align", format.key == Key::Right || format.key == Key::Numeric, "right"},
       border("border-right-style", row.format->bar_after(cell.last_column()))});
}

Property span(Arena& arena, std::string_view name, size_t more) {
  return {name, more == 0 ? std::nullopt : std::optional(arena.copy(std::to_string(more + 1)))};
}

// Numbers are set flush right, and padded to these many characters from their points on. The more
// a terminal would indent a column's numbers to centre them, the less mandoc pads.
std::vector<size_t> measure_fractions(const tbl::Table& table) {
  tbl::WidthSolver solver(table.columns, {}, 1);
  for (const Row* row = table.first_row; row != nullptr; row = row->next) {
    for (const Cell& cell : row->cells) {
      if (cell.format->unmeasured) continue;
      solver.require(cell.column, 1, cell.format->minimum_width);
      if (cell.more_columns > 0) continue;
      const tbl::SourceSize size = tbl::measure_source(cell.text, table.decimal_point);
      solver.require(cell.column, 1, static_cast<double>(size.bytes));
      if (cell.format->key != Key::Numeric || !size.point) continue;
      solver.require_number(cell.column, static_cast<double>(*size.point),
                            static_cast<double>(size.bytes - *size.point));
    }
  }
  std::vector<size_t> fractions;
  for (const auto& column : std::move(solver).solve(tbl::Sharing::Even)) {
    const double padded = column.fraction - std::floor(column.point() - column.whole);
    fractions.push_back(static_cast<size_t>(std::clamp(padded, 0.0, kLongestFraction)));
  }
  return fractions;
}

class TableDescriber {
 public:
  TableDescriber(Prose& prose, Describer& describer) : prose_(prose), describer_(describer) {}

  void describe(const Node& first, const Node& last) {
    const tbl::Table& table = *first.row->table;
    const Properties properties = {
        {"border", table.all_box ? std::optional("1") : std::nullopt},
        style(prose_.arena(),
              {border("border-style", table.frame), border("border-top-style", first.row->rule)})};
    prose_.origin(Fill::Filled, true);  // even in no-fill mode
    prose_.element(kTable, Gap::None, properties, [&] {
      describe(*first.row);
      for (const Node* node = first.next; node != last.next; node = node->next) {
        if (node->is(NodeKind::TableRow)) prose_.origin(Fill::Filled, true);
        node->is(NodeKind::TableRow) ? describe(*node->row) : describer_.describe(*node);
      }
    });
  }

 private:
  void describe(const Row& row) {
    if (row.is_rule() || row.is_gap()) return;
    Arena& arena = prose_.arena();
    prose_.element(tag::kTr, Gap::None, {style_of(arena, row)}, [&] {
      for (const Cell& cell : row.cells) {
        if (cell.is_spanned) continue;
        const Properties properties = {span(arena, "colspan", cell.more_columns),
                                       span(arena, "rowspan", cell.more_rows),
                                       style_of(arena, row, cell)};
        prose_.element(tag::kTd, Gap::None, properties, [&] { describe(*row.table, cell); });
      }
    });
  }

  void describe(const tbl::Table& table, const Cell& cell) {
    const Key key = cell.format->key;
    if (is_rule(key) || is_joining(cell.content)) return prose_.single(tag::kHr);
    const Font outer_font = prose_.font();
    prose_.change_font(cell.format->font);
    if (cell.tree != nullptr) {
      describer_.describe_cell(*cell.tree);
    } else {
      if (key == Key::Alphabetic) prose_.text("\\[u2003]");
      prose_.text(cell.text, Gap::None);
      if (key == Key::Numeric) pad_number(table, cell);
    }
    prose_.change_font(outer_font);
  }

  // A punctuation space stands for a missing point, and a figure space for each digit.
  void pad_number(const tbl::Table& table, const Cell& cell) {
    if (std::exchange(measured_, &table) != &table) fractions_ = measure_fractions(table);
    // After a number that changes the font, mandoc puts a space before each that is roman.
    Gap gap = prose_.last_text().changed_font ? Gap::Space : Gap::None;
    for (size_t size = tail(cell.text, cell.text.rfind(table.decimal_point)).size();
         size < fractions_[cell.column]; ++size) {
      prose_.text(size == 0 ? "\\[u2008]" : "\\[u2007]", gap);
      if (prose_.font() != Font::Roman) gap = Gap::None;
    }
  }

  Prose& prose_;
  Describer& describer_;
  const tbl::Table* measured_ = nullptr;
  std::vector<size_t> fractions_;  // of that table
};

bool is_last_row(const Node& node) {
  return node.is(NodeKind::TableRow) && node.row->next == nullptr;
}

}  // namespace

const Node& describe_table(Prose& prose, Describer& describer, const Node& first) {
  const auto closes = [](const Node& node) { return is_last_row(node) && !node.row->is_rule(); };
  const Node* last = &first;
  while (!closes(*last) && last->next != nullptr && last->next->is(Macro::None)) last = last->next;
  TableDescriber(prose, describer).describe(first, *last);
  return *last;
}

void describe_rows(Prose& prose, Describer& describer, const Node& first) {
  const Node* last = &first;
  while (last->next != nullptr && continues_table(*last->next)) last = last->next;
  TableDescriber(prose, describer).describe(first, *last);
}

bool continues_table(const Node& node) {
  return node.is(NodeKind::TableRow) && node.previous != nullptr &&
         node.previous->is(NodeKind::TableRow) && !is_last_row(*node.previous);
}

}  // namespace eqd::html
