#include "out_pdf/flow/table_columns.h"

#include <algorithm>
#include <map>
#include <string>
#include <utility>

#include "core/text/ascii.h"
#include "model/plain_text.h"
#include "out_pdf/flow/displays.h"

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

Extent extent_of(const model::Block& block, const Column& column, Studio& studio,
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
    widest = std::max(widest,
                      set_formula(studio, *each.equation, MathLevel::Display, column.em()).width);
  }
  return {widest, widest};
}

Needs needs_of(const model::Cell& cell, const Column& column, Studio& studio, LineSetter& lines) {
  Needs needs;
  for (const model::Block& block : cell.body) {
    const Extent extent = extent_of(block, column, studio, lines);
    needs.ample = std::max(needs.ample, std::min(extent.widest, kLongestLine * column.em()));
    needs.least = std::max(needs.least, std::min(extent.narrowest, kLongestWord * column.em()));
  }
  // A long line is text too, whatever the page calls it.
  const bool is_text = cell.wraps || needs.ample > kLongestWord * column.em();
  const double narrowest = (cell.wraps ? kNarrowestText : kLongestWord) * column.em();
  needs.decent = is_text ? std::max(needs.least, std::min(needs.ample, narrowest)) : needs.ample;
  return needs;
}

// The columns under a cell share what it needs beyond what they have.
void widen(std::span<Needs> columns, const Needs& cell, double gap) {
  const auto count = static_cast<double>(columns.size());
  for (const auto need : kNeeds) {
    double lack = cell.*need - (count - 1) * gap;
    for (const Needs& each : columns) lack -= each.*need;
    for (Needs& each : columns) each.*need += std::max(lack, 0.0) / count;
  }
  for (Needs& each : columns) {
    each.decent = std::max(each.decent, each.least);
    each.ample = std::max(each.ample, each.decent);
  }
}

std::vector<Needs> survey(const model::Table& table, const Column& column, Studio& studio,
                          LineSetter& lines, TableColumns& result) {
  std::vector<Needs> columns(table.columns, {1, 1, 1});
  // By the number of columns that cells span and the first of them, so the narrow come first.
  std::map<std::pair<uint32_t, uint32_t>, Needs> spans;
  for (const model::Row& row : table.rows) {
    for (const model::Cell& cell : row.cells) {
      Needs needs = needs_of(cell, column, studio, lines);
      if (const std::optional<double> before = width_before_point(cell, column.style, lines)) {
        TableColumns::Digits& digits = result.digits[cell.column];
        digits = {std::max(digits.before, *before), std::max(digits.after, needs.ample - *before)};
        needs.ample = needs.decent = digits.before + digits.after;
      }
      Needs& most = cell.columns == 1 ? columns[cell.column] : spans[{cell.columns, cell.column}];
      for (const auto need : kNeeds) most.*need = std::max(most.*need, needs.*need);
    }
  }
  for (const auto& [place, needs] : spans) {
    widen(std::span(columns).subspan(place.second, place.first), needs, 2 * result.padding);
  }
  return columns;
}

}  // namespace

// tbl's rule: the last dot beside a digit, or else the end of the last digit.
std::optional<double> width_before_point(const model::Cell& cell, const TextStyle& style,
                                         LineSetter& lines) {
  if (cell.alignment != model::Alignment::Numeric || cell.columns > 1 || cell.body.size() != 1)
    return {};
  const auto* paragraph = cell.body[0].as<model::Paragraph>();
  if (paragraph == nullptr) return {};
  const std::string text = plain_text(paragraph->content);
  size_t point = text.find_last_of("0123456789");
  if (point++ == std::string::npos) return {};
  for (size_t at = 0; at < text.size(); ++at) {
    if (text[at] == '.' && (is_digit(text[at + 1]) || (at > 0 && is_digit(text[at - 1]))))
      point = at;
  }
  const model::Inline rest{.text = std::string_view(text).substr(point)};
  const double whole = lines.extent(paragraph->content, style, Filling::Ragged).widest;
  return std::max(0.0, whole - lines.extent({&rest, 1}, style, Filling::Ragged).widest);
}

TableColumns fit_columns(const model::Table& table, const Column& column, Studio& studio,
                         LineSetter& lines) {
  const double padding = kPadding * column.em();
  TableColumns result{.edges = {0},
                      .digits = std::vector<TableColumns::Digits>(table.columns),
                      .padding = padding,
                      .margin = table.frame == model::Rule::None ? 0 : padding};
  const std::vector<Needs> columns = survey(table, column, studio, lines, result);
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
