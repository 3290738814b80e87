#include "out_pdf/flow/table_bands.h"

#include <algorithm>

namespace eqd::print {
namespace {

// In ems.
constexpr double kThickness = 0.04;
constexpr double kDoubleOffset = 0.08;
// A head is repeated only if that leaves most of a sheet, and is not a great deal to draw.
constexpr double kTallestHead = 0.25;
constexpr size_t kMostHeadCells = 200;

}  // namespace

TableBands::TableBands(Studio& studio, const model::Table& table, const TableColumns& columns,
                       double em)
    : studio_(studio),
      table_(table),
      columns_(columns),
      em_(em),
      lines_(studio.arena),
      bands_(studio.arena),
      out_(studio.arena) {}

model::Rule TableBands::rule_above(size_t row) const {
  const bool is_end = row == table_.rows.size();
  const model::Rule own = is_end ? table_.rule_below : table_.rows[row].rule_above;
  return is_end || row == 0 ? std::max(own, table_.frame) : own;
}

void TableBands::draw_across(model::Rule rule, double left, double right, double y) {
  if (rule == model::Rule::None || right <= left) return;
  const double half = kThickness * em_ / 2;
  const double offset = rule == model::Rule::Double ? kDoubleOffset * em_ : 0;
  const Rule line{right - left + 2 * half, 2 * half};
  out_.put({left - half, y - half - offset, line});
  if (offset > 0) out_.put({left - half, y - half + offset, line});
}

void TableBands::draw_down(model::Rule rule, double x, double top, double bottom) {
  if (rule == model::Rule::None) return;
  const double half = kThickness * em_ / 2;
  const double offset = rule == model::Rule::Double ? kDoubleOffset * em_ : 0;
  const Rule line{2 * half, bottom - top};
  out_.put({x - half - offset, top, line});
  if (offset > 0) out_.put({x - half + offset, top, line});
}

// A tall row is cut above a line, unless that would go through the middle of another. Then each
// line is given to the band in which it starts, and keeps its place in the order of reading.
void TableBands::choose_bands(std::span<const TableRow> rows) {
  std::vector<Line> by_top(lines_.begin(), lines_.end());
  std::ranges::sort(by_top, {}, &Line::top);
  auto line = by_top.begin();
  const double tallest = studio_.paper.text_height() / 4 / columns_.scale;
  for (size_t row = 0; row + 1 < rows.size(); ++row) {
    const double bottom = rows[row + 1].top;
    bands_.push_back({row, rows[row].top, rows[row].baseline, bottom});
    double reach = rows[row].baseline + em_;
    for (; line != by_top.end() && line->top < bottom; ++line) {
      if (bottom - rows[row].top > tallest && line->top + em_ >= reach &&
          line->top > bands_.back().baseline) {
        bands_.back().bottom = line->top;
        bands_.push_back({row, line->top, line->top, bottom});
      }
      reach = std::max(reach, line->top + line->frame->height());
    }
  }
  for (Line& each : lines_) {
    const Band* after = std::ranges::upper_bound(bands_, each.top + 0.001, {}, &Band::top);
    each.band = static_cast<size_t>(std::max<ptrdiff_t>(after - bands_.begin() - 1, 0));
  }
  std::ranges::stable_sort(lines_, {}, &Line::band);
}

void TableBands::enter_row(size_t row) {
  if (row == 0) return;
  const size_t old = spans_.size();
  for (const model::Cell& cell : table_.rows[row - 1].cells) {
    if (cell.rows > 1) spans_.push_back({&cell, row - 1 + cell.rows});
  }
  std::ranges::inplace_merge(spans_, spans_.begin() + static_cast<ptrdiff_t>(old), {},
                             [](const Span& span) { return span.cell->column; });
  std::erase_if(spans_, [&](const Span& span) { return span.end_row <= row; });
}

void TableBands::draw_rules(const Band& band, std::span<const TableRow> rows) {
  const std::vector<double>& edges = columns_.edges;
  const double top = band.top - band.baseline;
  const double bottom = band.bottom - band.baseline;
  const bool starts_row = band.top == rows[band.row].top;
  const model::Rule above = starts_row ? rule_above(band.row) : model::Rule::None;
  double left = 0;
  for (const Span& span : spans_) {
    const double right = edges[span.cell->column + span.cell->columns];
    draw_across(above, left, edges[span.cell->column], top);
    draw_down(span.cell->rule_after, right, top, bottom);
    left = right;
  }
  draw_across(above, left, columns_.width(), top);
  for (const model::Cell& cell : table_.rows[band.row].cells) {
    const double right = edges[cell.column + cell.columns];
    draw_down(cell.rule_after, right, top, bottom);
    if (starts_row) draw_across(cell.rule_inside, edges[cell.column], right, (top + bottom) / 2);
  }
  draw_down(table_.frame, 0, top, bottom);
  draw_down(table_.frame, columns_.width(), top, bottom);
  if (&band == &bands_.back()) draw_across(rule_above(band.row + 1), 0, columns_.width(), bottom);
}

const Frame& TableBands::finish_band() {
  out_.bounds().width = columns_.width();
  const Frame& band = out_.finish();
  if (columns_.scale < 1) out_.add(band, 0, 0, columns_.scale);
  const Frame& scaled = columns_.scale < 1 ? out_.finish() : band;
  return fitted(studio_.arena, scaled, scaled.width, 0.7 * studio_.paper.text_height());
}

// The frame is closed at the foot of a sheet, and the head comes again at the top of the next.
const Continuation& TableBands::continuation(std::span<const Strip> head) {
  draw_across(table_.frame, 0, columns_.width(), 0);
  const Frame& edge = finish_band();
  double y = 0;
  for (const Strip& strip : head) {
    out_.add(*strip.frame, 0, y + strip.frame->ascent);
    y += strip.frame->height();
  }
  const Frame& rows = out_.finish();
  const bool repeats = !head.empty() && y <= kTallestHead * studio_.paper.text_height() &&
                       size_t{table_.head_rows} * table_.columns <= kMostHeadCells;
  if (!repeats) return studio_.arena.make<Continuation>(&edge, &edge);
  draw_across(rule_above(table_.head_rows), 0, columns_.width(), 0);
  const Frame& under = finish_band();
  out_.add(rows, 0);
  out_.add(under, 0, y);
  return studio_.arena.make<Continuation>(&edge, &out_.finish());
}

void TableBands::cut(std::span<const TableRow> rows, double x, Galley& galley) {
  choose_bands(rows);
  const size_t first = galley.size();
  const Continuation* repeated = nullptr;
  const Line* line = lines_.begin();
  for (size_t i = 0; i < bands_.size(); ++i) {
    const Band& band = bands_[i];
    const bool starts_row = i == 0 || bands_[i - 1].row != band.row;
    if (starts_row) enter_row(band.row);
    if (repeated == nullptr && band.row >= table_.head_rows) {
      repeated = &continuation(galley.strips().subspan(first));
    }
    for (; line != lines_.end() && line->band == i; ++line) {
      out_.add(*line->frame, line->x, line->top + line->frame->ascent - band.baseline);
    }
    draw_rules(band, rows);
    out_.bounds().ascent = band.baseline - band.top;
    out_.bounds().descent = band.bottom - band.baseline;
    Bond bond = starts_row && spans_.empty() ? Bond::Slight : Bond::Firm;
    if (i <= table_.head_rows + 1 || i + 1 == bands_.size()) bond = Bond::Strong;
    if (bands_.size() <= 8) bond = std::max(bond, Bond::Firm);
    galley.add({.frame = &finish_band(),
                .x = x,
                .bond = i == 0 ? Bond::None : bond,
                .continuation = i == 0 ? nullptr : repeated});
  }
}

}  // namespace eqd::print
