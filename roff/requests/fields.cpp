#include "roff/requests/fields.h"

#include <algorithm>
#include <string>

#include "core/text/escape.h"
#include "core/text/length.h"
#include "roff/expansion/measurements.h"
#include "roff/requests/request.h"

namespace eqd::roff {
namespace {

constexpr int kDefaultTabInterval = 5;
constexpr int kWidestField = 256;
constexpr size_t kMostTabStops = 64;

// Characters inside escapes are neither delimiters nor padding.
size_t find_character(std::string_view text, size_t at, char wanted) {
  while (at < text.size() && text[at] != wanted)
    at = text[at] == '\\' ? scan_escape(text, at).end : at + 1;
  return at;
}

int columns_of(std::string_view text) { return measure_width(text) / kUnitsPerColumn; }

// The room is shared among the padding marks; with none, it goes at the end.
int append_field(std::string_view field, char padding, int width, std::string& out) {
  int marks = 0;
  for (size_t at = 0; (at = find_character(field, at, padding)) < field.size(); ++at) ++marks;
  const int text_width = columns_of(field) - marks;
  const int total = std::clamp(width - text_width, 0, kWidestField);
  int room = total;
  for (size_t at = 0; at <= field.size(); --marks) {
    const size_t mark = find_character(field, at, padding);
    const int blanks = marks > 0 ? room / marks : room;
    out += slice(field, at, mark);
    if (blanks > 0) out += "\\h'" + std::to_string(blanks) + "n'";
    room -= blanks;
    at = mark + 1;
  }
  return text_width + total;
}

}  // namespace

Then set_field_characters(State& state, Call& call) {
  if (!state.context().repairs(Repair::Fields)) return report_unsupported(state, call);
  const std::string_view delimiter = read_word(call.line);
  const auto usable = [](char c) { return is_graphic(c) && c != '\\'; };
  const char padding = delimiter.size() > 1 ? delimiter[1] : call.line.next();
  state.fields().set_characters(usable(peek(delimiter, 0)) ? delimiter[0] : '\0',
                                usable(padding) ? padding : ' ');
  return Then::NextLine;
}

int Fields::next_tab_stop(int column) const {
  if (tab_stops_ == nullptr) return (column / kDefaultTabInterval + 1) * kDefaultTabInterval;
  int stop = 0;
  size_t count = 0;
  for (const Node& argument : tab_stops_->children()) {
    if (++count > kMostTabStops) break;
    const auto parsed = parse_length(argument.text, Unit::Em);
    if (!parsed) continue;
    stop = parsed->length.columns() + (argument.text.starts_with('+') ? stop : 0);
    if (stop > column) return stop;
  }
  return column;
}

std::string_view Fields::pad(Arena& arena, std::string_view line) const {
  std::string out;
  int column = 0;
  size_t at = 0;
  for (size_t open = 0; (open = find_character(line, at, delimiter_)) < line.size();) {
    const size_t close = find_character(line, open + 1, delimiter_);
    if (close == line.size()) break;
    out += slice(line, at, open);
    column = std::min(column + columns_of(slice(line, at, open)), int{INT16_MAX});
    const int width = next_tab_stop(column) - column;
    column += append_field(slice(line, open + 1, close), padding_, width, out);
    at = close + 1;
  }
  return at == 0 ? line : arena.join({out, tail(line, at)});
}

}  // namespace eqd::roff
