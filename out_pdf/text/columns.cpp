#include "out_pdf/text/columns.h"

#include <algorithm>
#include <cstddef>
#include <map>
#include <vector>

namespace eqd::print {
namespace {

// Where one line enters a column.
struct Entry {
  Piece* before;         // the last piece to its left
  const double* origin;  // the left edge of the line's previous column
  double width;          // from there to the end of `before`
};

struct Stop {
  double x = 0;
  int evidence = 0;  // one tab makes a column, or two wide gaps
  std::vector<Entry> entries;
};

std::map<uint32_t, Stop> find_stops(std::span<const Piece> pieces) {
  std::map<uint32_t, Stop> stops;
  for (size_t i = 1; i < pieces.size(); ++i) {
    const bool is_indent = pieces[i - 1].run == nullptr && pieces[i - 1].frame == nullptr;
    if (is_indent || pieces[i].blanks < Piece::kWideGap) continue;
    stops[pieces[i].column].evidence += pieces[i].blanks >= Piece::kTab ? 2 : 1;
  }
  std::erase_if(stops, [](const auto& stop) { return stop.second.evidence < 2; });
  return stops;
}

}  // namespace

void align_columns(std::span<Piece> pieces, double gutter) {
  std::map<uint32_t, Stop> stops = find_stops(pieces);
  if (stops.empty()) return;
  const double margin = 0;
  const double* origin = &margin;
  double width = 0;
  for (size_t i = 0; i + 1 < pieces.size(); ++i) {
    Piece& piece = pieces[i];
    const auto stop = pieces[i + 1].blanks > 0 ? stops.find(pieces[i + 1].column) : stops.end();
    if (piece.ends_line) {
      origin = &margin;
      width = 0;
    } else if (stop != stops.end()) {
      stop->second.entries.push_back({&piece, origin, width + piece.width});
      origin = &stop->second.x;
      width = 0;
    } else {
      width += piece.width + piece.gap;
    }
  }
  for (auto& [column, stop] : stops) {
    for (const Entry& each : stop.entries) {
      stop.x = std::max(stop.x, *each.origin + each.width + gutter);
    }
    for (const Entry& each : stop.entries) each.before->gap = stop.x - *each.origin - each.width;
  }
}

}  // namespace eqd::print
