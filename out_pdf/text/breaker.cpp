#include "out_pdf/text/breaker.h"

#include <algorithm>
#include <limits>

namespace eqd::print {
namespace {

constexpr size_t kMostPiecesInLine = 400;
// A last line of one short word costs as much as a line that is this loose.
constexpr double kRatioOfStub = 1.3;

double squared(double x) { return x * x; }

// TeX's demerits, for gaps that change by `ratio` of what they may. Past kLoosest they grow slowly,
// since such a line is not stretched.
double cost_of_line(double ratio) {
  const double bounded = std::min(ratio, kLoosest);
  return squared(10 + 25 * bounded * bounded * bounded) + 1000 * std::min(ratio - bounded, 1000.0);
}

}  // namespace

void Breaker::reach(size_t end, Pieces pieces, const Measure& measure) {
  const Piece& last = pieces[end - 1];
  const bool is_final = end == pieces.size();
  const bool is_justified = measure.filling == Filling::Justified;
  // Centred lines are made about equal, so there the last counts like the others.
  const bool may_be_short = is_final && measure.alignment != model::Alignment::Centre;
  const double stub = is_justified ? 3 * last.size : 0;
  const Node* nodes = nodes_.begin();
  const Node& before_last = nodes[end - 1];
  double best = std::numeric_limits<double>::infinity();
  size_t best_start = end - 1;
  for (size_t count = 1; count <= std::min(end, kMostPiecesInLine); ++count) {
    const size_t start = end - count;
    const Node& from = nodes[start];
    const double room = measure.width - (start == 0 ? measure.first_indent : measure.indent);
    const double slack = room + kRounding - (before_last.width + last.width - from.width);
    const double shrink = is_justified ? before_last.shrink - from.shrink : 0;
    if (slack + shrink < 0 && count > 1) break;
    if (from.cost >= best) continue;
    const double give = is_justified ? before_last.stretch - from.stretch + kRounding : room / 5;
    double ratio = slack / (slack < 0 ? -std::max(shrink, kRounding) : give);
    if (slack >= 0 && may_be_short) ratio = room - slack < stub ? kRatioOfStub : 0;
    const double cost = from.cost + cost_of_line(ratio);
    if (cost >= best) continue;
    best = cost;
    best_start = start;
  }
  nodes_[end].cost = best + (is_final ? 0 : last.cost);
  nodes_[end].line_start = best_start;
}

std::span<const size_t> Breaker::find_ends(Pieces pieces, const Measure& measure) {
  nodes_.clear();
  ends_.clear();
  Node sums;
  nodes_.push_back(sums);
  for (const Piece& piece : pieces) {
    sums.width += piece.width + piece.gap;
    sums.stretch += piece.stretch;
    sums.shrink += piece.shrink;
    nodes_.push_back(sums);
  }
  const bool is_one_line =
      sums.width - pieces.back().gap <= measure.width - measure.first_indent + kRounding;
  for (size_t end = 1; end <= pieces.size() && !is_one_line; ++end) reach(end, pieces, measure);
  for (size_t end = pieces.size(); end > 0; end = nodes_[end].line_start) ends_.push_back(end);
  std::ranges::reverse(ends_);
  return {ends_.begin(), ends_.size()};
}

}  // namespace eqd::print
