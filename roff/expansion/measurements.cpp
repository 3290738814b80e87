#include <algorithm>
#include <charconv>
#include <cstdint>
#include <utility>

#include "core/settings/profile.h"
#include "core/text/length.h"
#include "core/text/scan.h"
#include "core/text/unicode.h"
#include "roff/expansion/expander.h"
#include "roff/expansion/expression.h"
#include "roff/requests/request.h"

namespace eqd::roff {
namespace {

constexpr int64_t kMostUnits = 1'000'000'000;

// A character stands for the escape that would print it.
template <typename Visit>
void for_each_piece(std::string_view text, Visit visit) {
  for (size_t at = 0; at < text.size();) {
    Escape piece;
    if (text[at] == '\\') {
      piece = scan_escape(text, at);
    } else {
      const DecodedCharacter decoded = decode_utf8(tail(text, at));
      piece = {EscapeKind::Unicode, {}, decoded.code_point, {}, at + decoded.size};
    }
    visit(piece);
    at = piece.end;
  }
}

int64_t columns_of(const Escape& piece) {
  if (piece.kind == EscapeKind::Overstrike) return piece.argument.empty() ? 0 : 1;
  const char32_t character = escaped_character(piece);
  if (character == kNoCodePoint) return 0;
  return character == '\t' ? 1 : static_cast<int64_t>(character_width(character));
}

// mandoc's stand-in for a width: one for each character, and nothing for a motion.
int count_characters(std::string_view text, bool heeds_zero_advance) {
  int64_t count = 0;
  bool stands_still = false;
  for_each_piece(text, [&](const Escape& piece) {
    using enum EscapeKind;
    const EscapeKind kind = piece.kind;
    if (kind == EscapeKind::ZeroAdvance) stands_still = heeds_zero_advance;
    if (kind == Glyph || kind == Unicode || kind == Numbered || kind == Undefined ||
        kind == Overstrike) {
      count += std::exchange(stands_still, false) ? 0 : 1;
    }
  });
  return static_cast<int>(std::min(count, kMostUnits / kUnitsPerColumn));
}

int width_of(const Context& context, std::string_view text) {
  if (measures_as_groff(context)) return measure_width(text);
  const bool heeds = language_profile(context.options).width_heeds_zero_advance;
  return count_characters(text, heeds) * kUnitsPerColumn;
}

bool is_expression(Context& context, std::string_view text, Position position) {
  return evaluate_length(context, text, position, Unit::Basic) &&
         std::ranges::count(text, '(') == std::ranges::count(text, ')');
}

bool is_name(std::string_view text) {
  for (size_t at = 0; at < text.size(); ++at) {
    if (is_blank(text[at])) return false;
    if (text[at] != '\\') continue;
    if (!is_escaped_name_character(text, at)) return false;
    ++at;
  }
  return !text.empty();
}

}  // namespace

int measure_width(std::string_view text) {
  int64_t columns = 0;
  bool stands_still = false;
  for_each_piece(text, [&](const Escape& piece) {
    if (piece.kind == EscapeKind::ZeroAdvance) {
      stands_still = true;
    } else if (piece.kind == EscapeKind::HorizontalMotion ||
               piece.kind == EscapeKind::HorizontalLine) {
      if (const auto parsed = parse_length(piece.argument, Unit::Em))
        columns += parsed->length.columns();
    } else if (const int64_t width = columns_of(piece);
               width > 0 && !std::exchange(stands_still, false)) {
      columns += width;
    }
  });
  return static_cast<int>(std::clamp(columns * kUnitsPerColumn, -kMostUnits, kMostUnits));
}

std::string_view measure(Context& context, const EscapeSyntax& escape, std::string_view text,
                         Position position) {
  const char letter = escape.letter;
  const std::string_view argument =
      escape.is_whole() || letter != 'B' ? escape.argument_in(text) : "";
  if (letter == 'w') return decimal(context.arena, width_of(context, argument));
  const bool holds = letter == 'A' ? is_name(argument) : is_expression(context, argument, position);
  return holds ? "1" : "0";
}

std::string_view decimal(Arena& arena, int number) {
  char digits[12];
  return arena.copy({digits, std::to_chars(digits, digits + sizeof digits, number).ptr});
}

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

int LineRuler::columns_of(std::string_view line) {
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

void LineRuler::set_mark(std::string_view line, std::string_view name) {
  state_.registers().set(name, '\0', columns_of(line) * kUnitsPerColumn);
}

std::optional<std::string_view> LineRuler::motion_to(std::string_view line, std::string_view place,
                                                     Position position) {
  const std::optional<int> units = evaluate_length(state_.context(), place, position, Unit::Em);
  if (!units) return std::nullopt;
  const int distance = wrapping_add(*units, -columns_of(line) * kUnitsPerColumn);
  return state_.arena().join({"\\h'", decimal(state_.arena(), distance), "u'"});
}

}  // namespace eqd::roff
