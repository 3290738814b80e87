#include "roff/expansion/marks.h"

#include <algorithm>
#include <cstdint>

#include "core/text/length.h"
#include "core/text/scan.h"
#include "roff/expansion/expression.h"
#include "roff/expansion/measurements.h"
#include "roff/requests/request.h"

namespace eqd::roff {

std::optional<size_t> start_of_printed_text(State& state, std::string_view line) {
  const char first = peek(line, 0);
  if (first != state.characters().control() && first != '\'') return 0;
  const size_t start = skip_blanks(line, 1);
  size_t end = start;
  while (end - start < 4 && is_graphic(peek(line, end))) ++end;
  const std::string_view name = slice(line, start, end);
  if (state.definitions().find(name) != nullptr || !is_standard_macro(state, name)) {
    return std::nullopt;
  }
  end = skip_spaces(line, end);
  return end + (peek(line, end) == '"' ? 1 : 0);
}

int Ruler::columns_of(std::string_view line) {
  constexpr int kFarthest = INT16_MAX;
  if (measured_ == 0) measured_ = start_of_printed_text(state_, line).value_or(0);
  while (measured_ < line.size()) {
    const size_t tab = find_any<'\t'>(line, measured_);
    const int width = measure_width(slice(line, measured_, tab)) / kUnitsPerColumn;
    columns_ = std::clamp(columns_ + width, -kFarthest, kFarthest);
    if (tab < line.size()) columns_ = state_.fields().next_tab_stop(columns_);
    measured_ = std::min(tab + 1, line.size());
  }
  return std::clamp(columns_, -kFarthest, kFarthest);
}

void Ruler::set_mark(std::string_view line, std::string_view name) {
  state_.registers().set(name, '\0', columns_of(line) * kUnitsPerColumn);
}

std::optional<std::string_view> Ruler::motion_to(std::string_view line, std::string_view place,
                                                 Position position) {
  const std::optional<int> units = evaluate_length(state_.context(), place, position, Unit::Em);
  if (!units) return std::nullopt;
  const int distance = wrapping_add(*units, -columns_of(line) * kUnitsPerColumn);
  return state_.arena().join({"\\h'", decimal(state_.arena(), distance), "u'"});
}

}  // namespace eqd::roff
