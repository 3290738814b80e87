// A table is laid out whole, and then cut into bands, which are its strips.

#include <algorithm>
#include <span>
#include <vector>

#include "out_pdf/flow/flow.h"

namespace eqd::print {
namespace {

using model::Cell;

// From the top of the table.
struct TableRow {
  double top = 0;
  double baseline = 0;
};

// In ems.
constexpr double kThickness = 0.04;
constexpr double kDoubleOffset = 0.08;
// A head is repeated only if that leaves most of a sheet, and is not a great deal to draw.
constexpr double kTallestHead = 0.25;
constexpr size_t kMostHeadCells = 200;

// A cell's lines, from its own top.
struct CellLines {
  const Cell* cell;
  size_t row;
  size_t first_line;
  size_t line_count;
  double ascent = 0;  // of its first line
  double height = 0;
};

// Lays out a table, draws its rules, and cuts it across into strips: one for a row, or one for each
// line of a row that is too tall to keep whole.
class TableSetter {
 public:
  TableSetter(Flow& flow, BookContext& book, LineSetter& lines, const model::Table& table,
              const TextArea& column)
      : flow_(flow), book_(book), lines_(lines), table_(table), column_(column) {}

  void set() {
    for (size_t row = 0; row < table_.rows.size(); ++row) {
      for (const Cell& cell : table_.rows[row].cells) set_cell(cell, row);
    }
    measure_rows();
    for (const CellLines& cell : cells_) place(cell);
    const double spare = column_.width - columns_.width() * columns_.scale;
    const double indent = table_.is_centred && spare > 0 ? spare / 2 : std::min(spare, 0.0);
    cut(column_.x + indent, column_.galley);
  }

 private:
  struct Line {
    const Frame* frame;
    double x;
    double top;
    size_t band = 0;
  };
  struct Band {
    size_t row;
    double top;
    double baseline;
    double bottom;
  };
  // A cell that goes on below the row where it starts.
  struct Span {
    const model::Cell* cell;
    size_t end_row;
  };

  // Above the row after the last is the table's lower edge.
  model::Rule rule_above(size_t row) const {
    const bool is_end = row == table_.rows.size();
    const model::Rule own = is_end ? table_.rule_below : table_.rows[row].rule_above;
    return is_end || row == 0 ? std::max(own, table_.frame) : own;
  }

  void set_cell(const Cell& cell, size_t row) {
    TextArea inner{
        .galley = text_,
        .x = columns_.left_of(cell),
        .width = columns_.right_of(cell) - columns_.left_of(cell),
        .style = column_.style,
        .alignment = cell.alignment == Alignment::Numeric ? Alignment::Centre : cell.alignment,
        .is_cell = true};
    const double before = columns_.numbers[cell.column].whole;
    const double after = columns_.numbers[cell.column].fraction;
    const std::optional<double> own = width_before_point(cell, inner.style, lines_);
    if (own && before + after <= inner.width + 0.01) {
      const double indent = (inner.width - before - after) / 2 + before - *own;
      inner.x += indent;
      inner.width -= indent;
      inner.alignment = Alignment::Left;
    }
    const size_t first = text_.size();
    flow_.set(cell.body, inner);
    text_.set_space(first, 0);
    CellLines& result = cells_.push_back({&cell, row, first, text_.size() - first});
    for (const Strip& line : lines_of(result)) result.height += line.space + line.frame->height();
    if (result.line_count > 0) result.ascent = text_[first].frame->ascent;
  }

  std::span<const Strip> lines_of(const CellLines& cell) const {
    return text_.strips().subspan(cell.first_line, cell.line_count);
  }

  // The cells of a row share their first baseline. One that spans rows stretches the last.
  void measure_rows() {
    const size_t count = table_.rows.size();
    rows_.assign(count + 1, {});
    std::vector<double> descents(count, (kLeading - kLineAscent) * em_);
    std::vector<double> ascents(count, kLineAscent * em_);
    for (const CellLines& each : cells_) {
      if (each.cell->rows > 1) continue;
      ascents[each.row] = std::max(ascents[each.row], each.ascent);
      descents[each.row] = std::max(descents[each.row], each.height - each.ascent);
    }
    const CellLines* next = cells_.begin();
    for (size_t row = 0; row < count; ++row) {
      const bool is_tall = ascents[row] + descents[row] > 1.2 * kLeading * em_;
      const double above = padding(rule_above(row), is_tall);
      const double below = padding(rule_above(row + 1), is_tall);
      rows_[row].baseline = rows_[row].top + above + ascents[row];
      rows_[row + 1].top =
          std::max(rows_[row + 1].top, rows_[row].baseline + descents[row] + below);
      for (; next != cells_.end() && next->row == row; ++next) {
        TableRow& after = rows_[std::min(row + next->cell->rows, count)];
        after.top = std::max(after.top, rows_[row].top + above + next->height + below);
      }
    }
  }

  double padding(model::Rule rule, bool is_tall) const {
    if (rule == model::Rule::None) return (is_tall ? 0.18 : 0.04) * em_;
    return (rule == model::Rule::Double ? 0.32 : 0.22) * em_;
  }

  void place(const CellLines& each) {
    const TableRow& first = rows_[each.row];
    const TableRow& after = rows_[std::min(each.row + each.cell->rows, table_.rows.size())];
    double y = each.cell->rows > 1 ? (first.top + after.top - each.height) / 2
                                   : first.baseline - each.ascent;
    for (const Strip& line : lines_of(each)) {
      y += line.space;
      placed_.push_back({line.frame, line.x, y});
      y += line.frame->height();
    }
  }

  void cut(double x, Galley& galley) {
    choose_bands();
    const size_t first = galley.size();
    const Continuation* repeated = nullptr;
    const Line* line = placed_.begin();
    for (size_t i = 0; i < bands_.size(); ++i) {
      const Band& band = bands_[i];
      const bool starts_row = i == 0 || bands_[i - 1].row != band.row;
      if (starts_row) enter_row(band.row);
      if (repeated == nullptr && band.row >= table_.head_rows) {
        repeated = &continuation(galley.strips().subspan(first));
      }
      for (; line != placed_.end() && line->band == i; ++line) {
        out_.add(*line->frame, line->x, line->top + line->frame->ascent - band.baseline);
      }
      draw_rules(band);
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

  // A tall row is cut above a line, unless that would go through the middle of another. Then each
  // line is given to the band in which it starts, and keeps its place in the order of reading.
  void choose_bands() {
    std::vector<Line> by_top(placed_.begin(), placed_.end());
    std::ranges::sort(by_top, {}, &Line::top);
    auto line = by_top.begin();
    const double tallest = book_.geometry.text_height() / 4 / columns_.scale;
    for (size_t row = 0; row + 1 < rows_.size(); ++row) {
      const double bottom = rows_[row + 1].top;
      bands_.push_back({row, rows_[row].top, rows_[row].baseline, bottom});
      double reach = rows_[row].baseline + em_;
      for (; line != by_top.end() && line->top < bottom; ++line) {
        if (bottom - rows_[row].top > tallest && line->top + em_ >= reach &&
            line->top > bands_.back().baseline) {
          bands_.back().bottom = line->top;
          bands_.push_back({row, line->top, line->top, bottom});
        }
        reach = std::max(reach, line->top + line->frame->height());
      }
    }
    for (Line& each : placed_) {
      const Band* after = std::ranges::upper_bound(bands_, each.top + 0.001, {}, &Band::top);
      each.band = static_cast<size_t>(std::max<ptrdiff_t>(after - bands_.begin() - 1, 0));
    }
    std::ranges::stable_sort(placed_, {}, &Line::band);
  }

  void enter_row(size_t row) {
    if (row == 0) return;
    const size_t old = spans_.size();
    for (const model::Cell& cell : table_.rows[row - 1].cells) {
      if (cell.rows > 1) spans_.push_back({&cell, row - 1 + cell.rows});
    }
    std::ranges::inplace_merge(spans_, spans_.begin() + static_cast<ptrdiff_t>(old), {},
                               [](const Span& span) { return span.cell->column; });
    std::erase_if(spans_, [&](const Span& span) { return span.end_row <= row; });
  }

  void draw_rules(const Band& band) {
    const std::vector<double>& edges = columns_.edges;
    const double top = band.top - band.baseline;
    const double bottom = band.bottom - band.baseline;
    const bool starts_row = band.top == rows_[band.row].top;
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

  void draw_across(model::Rule rule, double left, double right, double y) {
    if (rule == model::Rule::None || right <= left) return;
    const double half = kThickness * em_ / 2;
    const double offset = rule == model::Rule::Double ? kDoubleOffset * em_ : 0;
    const Rule line{right - left + 2 * half, 2 * half};
    out_.put({left - half, y - half - offset, line});
    if (offset > 0) out_.put({left - half, y - half + offset, line});
  }

  void draw_down(model::Rule rule, double x, double top, double bottom) {
    if (rule == model::Rule::None) return;
    const double half = kThickness * em_ / 2;
    const double offset = rule == model::Rule::Double ? kDoubleOffset * em_ : 0;
    const Rule line{2 * half, bottom - top};
    out_.put({x - half - offset, top, line});
    if (offset > 0) out_.put({x - half + offset, top, line});
  }

  const Frame& finish_band() {
    out_.bounds().width = columns_.width();
    const Frame& band = out_.finish();
    if (columns_.scale < 1) out_.add(band, 0, 0, columns_.scale);
    const Frame& scaled = columns_.scale < 1 ? out_.finish() : band;
    return fitted(book_.arena, scaled, scaled.width, 0.7 * book_.geometry.text_height());
  }

  // The frame is closed at the foot of a sheet, and the head comes again at the top of the next.
  const Continuation& continuation(std::span<const Strip> head) {
    draw_across(table_.frame, 0, columns_.width(), 0);
    const Frame& edge = finish_band();
    double y = 0;
    for (const Strip& strip : head) {
      out_.add(*strip.frame, 0, y + strip.frame->ascent);
      y += strip.frame->height();
    }
    const Frame& rows = out_.finish();
    const bool repeats = !head.empty() && y <= kTallestHead * book_.geometry.text_height() &&
                         size_t{table_.head_rows} * table_.columns <= kMostHeadCells;
    if (!repeats) return book_.arena.make<Continuation>(&edge, &edge);
    draw_across(rule_above(table_.head_rows), 0, columns_.width(), 0);
    const Frame& under = finish_band();
    out_.add(rows, 0);
    out_.add(under, 0, y);
    return book_.arena.make<Continuation>(&edge, &out_.finish());
  }

  Flow& flow_;
  BookContext& book_;
  LineSetter& lines_;
  const model::Table& table_;
  const TextArea& column_;
  double em_ = column_.em();
  TableColumns columns_ = fit_columns(table_, column_, book_, lines_);
  Galley text_{book_.arena};  // the lines of all the cells
  RecordBuffer<CellLines> cells_{book_.arena};
  std::vector<TableRow> rows_;  // and one for the end
  RecordBuffer<Line> placed_{book_.arena};
  RecordBuffer<Band> bands_{book_.arena};
  std::vector<Span> spans_;  // those that come down into the current row, by column
  FrameBuilder out_{book_.arena};
};

}  // namespace

void Flow::set(const model::Table& table, const TextArea& column) {
  if (table.columns == 0 || table.rows.empty()) return;
  TableSetter(*this, book_, lines_, table, column).set();
}

}  // namespace eqd::print
