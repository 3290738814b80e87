
#include <algorithm>
#include <utility>

#include "out_pdf/flow/flow.h"

namespace eqd::print {
namespace {

// In ems.
constexpr double kPadding = 0.6;
constexpr double kNarrowestText = 10;
constexpr double kLongestWord = 24;
constexpr double kLongestLine = 60;
constexpr double kSmallestScale = 0.78;

// The widths that a cell or a column may have, from the most wanted to the least.
struct Needs {
  double ample = 0;   // nothing is broken
  double decent = 0;  // only blocks of text are
  double least = 0;   // no word is
};
constexpr double Needs::* kNeeds[] = {&Needs::ample, &Needs::decent, &Needs::least};

Extent extent_of(const model::Block& block, const TextArea& column, BookContext& book,
                 LineSetter& lines) {
  if (const auto* paragraph = block.as<model::Paragraph>()) {
    if (!paragraph->is_unfilled)
      return lines.extent(paragraph->content, column.style, Filling::Ragged);
    const TextStyle style =
        column.style.with({.is_code = is_aligned_with_spaces(paragraph->content)});
    return lines.extent(paragraph->content, style, Filling::Unfilled);
  }
  if (const auto* code = block.as<model::Code>()) {
    return lines.extent(code->content, column.style.with({.is_code = true}), Filling::Unfilled);
  }
  const auto* equations = block.as<model::Equations>();
  if (equations == nullptr) return {kLongestLine * column.em(), 1.5 * kNarrowestText * column.em()};
  double widest = 0;
  for (const model::Formula& each : equations->formulas) {
    widest =
        std::max(widest, set_formula(book, *each.equation, MathLevel::Display, column.em()).width);
  }
  return {widest, widest};
}

Needs needs_of(const model::Cell& cell, const TextArea& column, BookContext& book,
               LineSetter& lines) {
  Needs needs;
  for (const model::Block& block : cell.body) {
    const Extent extent = extent_of(block, column, book, lines);
    needs.ample = std::max(needs.ample, std::min(extent.widest, kLongestLine * column.em()));
    needs.least = std::max(needs.least, std::min(extent.narrowest, kLongestWord * column.em()));
  }
  // A long line is text too, whatever the page calls it.
  const bool is_text = cell.wraps || needs.ample > kLongestWord * column.em();
  const double narrowest = (cell.wraps ? kNarrowestText : kLongestWord) * column.em();
  needs.decent = is_text ? std::max(needs.least, std::min(needs.ample, narrowest)) : needs.ample;
  return needs;
}

// Solves for each of the three needs by itself.
std::vector<Needs> column_needs(const model::Table& table, const TextArea& column,
                                BookContext& book, LineSetter& lines, TableColumns& result) {
  tbl::WidthSolver ample(table.columns, {.width = 1, .gap = 2 * result.padding}, 0);
  tbl::WidthSolver decent = ample;
  tbl::WidthSolver least = ample;
  for (const model::Row& row : table.rows) {
    for (const model::Cell& cell : row.cells) {
      const Needs needs = needs_of(cell, column, book, lines);
      ample.require(cell.column, cell.columns, needs.ample);
      decent.require(cell.column, cell.columns, needs.decent);
      least.require(cell.column, cell.columns, needs.least);
      if (const std::optional<double> whole = width_before_point(cell, column.style, lines)) {
        ample.require_number(cell.column, *whole, needs.ample - *whole);
        decent.require_number(cell.column, *whole, needs.ample - *whole);
      }
    }
  }
  result.numbers = std::move(ample).solve(tbl::Sharing::Even);
  const auto decent_columns = std::move(decent).solve(tbl::Sharing::Even);
  const auto least_columns = std::move(least).solve(tbl::Sharing::Even);
  std::vector<Needs> columns;
  for (size_t i = 0; i < table.columns; ++i) {
    const double middle = std::max(decent_columns[i].width, least_columns[i].width);
    columns.push_back({std::max(result.numbers[i].width, middle), middle, least_columns[i].width});
  }
  return columns;
}

}  // namespace

std::optional<double> width_before_point(const model::Cell& cell, const TextStyle& style,
                                         LineSetter& lines) {
  if (!cell.whole_part) return std::nullopt;
  return lines.extent(*cell.whole_part, style, Filling::Ragged).widest;
}

TableColumns fit_columns(const model::Table& table, const TextArea& column, BookContext& book,
                         LineSetter& lines) {
  const double padding = kPadding * column.em();
  TableColumns result{.edges = {0},
                      .numbers = {},
                      .padding = padding,
                      .margin = table.frame == model::Rule::None ? 0 : padding};
  const std::vector<Needs> columns = column_needs(table, column, book, lines, result);
  const double gaps = 2 * padding * (table.columns - 1) + 2 * result.margin;
  Needs total{gaps, gaps, gaps};
  for (const Needs& each : columns) {
    for (const auto need : kNeeds) total.*need += each.*need;
  }
  const double most_room = column.width + column.outdent;
  const double width = std::max({std::min(total.ample, column.width),
                                 std::min(total.decent, most_room / kSmallestScale), total.least});
  result.scale = std::min(1.0, most_room / width);
  const auto lower = width >= total.decent ? &Needs::decent : &Needs::least;
  const auto upper = width >= total.decent ? &Needs::ample : &Needs::decent;
  const double range = total.*upper - total.*lower;
  const double share = range > 0 ? std::min((width - total.*lower) / range, 1.0) : 0;
  for (const Needs& each : columns) {
    const double text = each.*lower + share * (each.*upper - each.*lower);
    const double before = &each == &columns.front() ? result.margin : padding;
    const double after = &each == &columns.back() ? result.margin : padding;
    result.edges.push_back(result.edges.back() + before + text + after);
  }
  return result;
}

}  // namespace eqd::print
