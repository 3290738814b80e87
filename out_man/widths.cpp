#include "out_man/widths.h"

#include <algorithm>

#include "core/text/length.h"
#include "core/text/runs.h"
#include "core/text/unicode.h"

namespace eqd::man_writer {
namespace {

constexpr int kWidest = 1'000'000;

ptrdiff_t characters_in(const Run& run) {
  switch (run.kind) {
    case RunKind::Characters:
      return std::ranges::count_if(run.text, [](char c) { return !is_utf8_continuation(c); });
    case RunKind::Glyph:
    case RunKind::FixedSpace:
    case RunKind::BreakPoint:
    case RunKind::Overstrike: return 1;
    case RunKind::ZeroAdvance: return -1;
    default: return 0;
  }
}

}  // namespace

int width_of(std::string_view text) {
  Fonts fonts;
  ptrdiff_t width = 0;
  for (Decoder decoder(text, fonts); !decoder.done();) width += characters_in(decoder.next());
  return static_cast<int>(std::clamp<ptrdiff_t>(width, 0, kWidest));
}

std::optional<int> columns_of(std::string_view value, BareNumber bare) {
  const auto parsed = parse_length(value, Unit::En);
  const bool is_length =
      parsed && parsed->size == value.size() && (parsed->has_unit || bare == BareNumber::IsLength);
  if (!is_length) return width_of(value);
  if (parsed->length.unit != Unit::En) return std::nullopt;
  return static_cast<int>(std::clamp<double>(parsed->length.amount, -kWidest, kWidest));
}

}  // namespace eqd::man_writer
