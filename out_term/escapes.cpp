// What escape sequences do to a Terminal's field, and how wide roff text is.

#include <algorithm>
#include <utility>

#include "core/text/ascii.h"
#include "core/text/glyphs.h"
#include "core/text/scan.h"
#include "core/text/unicode.h"
#include "out_term/marks.h"
#include "out_term/math/writer.h"
#include "out_term/terminal.h"

namespace eqd::term {
namespace {

// The characters of \o's argument. mandoc takes the name of an escape for some of them.
template <typename Visit>
void for_each_overstruck(std::string_view text, Visit visit) {
  for (size_t at = 0; at < text.size();) {
    if (text[at] == '\\') {
      ++at;
    } else if (is_ascii(text[at])) {
      ++at;
      visit(text[at - 1], at < text.size());
    } else {
      at += decode_utf8(tail(text, at)).size;
    }
  }
}

// mandoc counts each byte of an overstrike.
size_t ascii_width(std::string_view rendering) {
  return rendering.size() - static_cast<size_t>(std::ranges::count(rendering, kBreakPointMark));
}

char32_t line_character(std::string_view text) {
  if (text.empty()) return '_';
  const char32_t character =
      text[0] == '\\' ? escaped_character(scan_escape(text, 0)) : decode_utf8(text).code_point;
  return character == kNoCodePoint || is_control(character) ? '_' : character;
}

}  // namespace

void Terminal::add_escape(const Escape& escape, bool ends_word) {
  using enum EscapeKind;
  if (escape.argument.starts_with(kEquationMark)) [[unlikely]] {
    if (const auto* equation = marked_equation(escape, page_.equations)) add_equation(*equation);
    return;
  }
  switch (escape.kind) {
    case Glyph: add_named_glyph(escape.argument); break;
    case Unicode:
    case Numbered:
    case Undefined:
      if (const char32_t c = escaped_character(escape); c != kNoCodePoint) add_character(c);
      break;
    case Device: add_ascii(utf8() ? "utf8" : "ascii"); break;
    case LineBreak: add_entry(kForcedBreakMark); break;
    case NoSpace:
      if (backing_.after_next) {
        backing_.after_next = false;
      } else if (ends_word) {
        joined_ = line_continues_ = true;
      }
      break;
    case ZeroAdvance: backing_.after_next = true; break;
    case HorizontalMotion: move_horizontally(escape.argument); break;
    case HorizontalLine: draw_line(escape.argument); break;
    case Overstrike: overstrike(escape.argument); break;
    default: break;
  }
}

void Terminal::add_named_glyph(std::string_view name) {
  if (name == "-") return add_glyph('-');
  const Glyph* glyph = find_glyph(name);
  if (glyph == nullptr) return;
  if (!utf8()) {
    add_ascii(glyph->ascii);
  } else if (glyph->code_point != 0) {
    add_glyph(glyph->code_point);
  }
}

// The equation's words go into the middle of the word in hand, which then goes on as it was.
void Terminal::add_equation(const eqn::Equation& equation) {
  const bool spacing = std::exchange(spacing_, true);
  const bool fixed_spaces = fixed_spaces_;
  const Font previous_font = previous_font_;
  join();
  write_in_sentence(*this, equation);
  spacing_ = spacing;
  joined_ = !spacing;
  fixed_spaces_ = fixed_spaces;
  previous_font_ = previous_font;
}

void Terminal::move_horizontally(std::string_view distance) {
  const bool absolute = distance.starts_with('|');
  const auto parsed = parse_length(tail(distance, absolute ? 1 : 0), Unit::Em);
  if (!parsed) return;
  ptrdiff_t entries = columns(parsed->length);
  if (absolute) entries -= static_cast<ptrdiff_t>(count_entries());
  if (entries <= 0) return move_back(static_cast<size_t>(-entries));
  for (; entries > 0 && !overrun_.empty(); --entries) add_entry(kFixedSpaceMark);
  field_.append(static_cast<size_t>(entries), kFixedSpaceMark);
}

// Counting goes on from where it last stopped, which keeps many motions linear.
size_t Terminal::count_entries() {
  for (; counted_.bytes < field_.size(); ++counted_.bytes) {
    if (!is_utf8_continuation(field_.data()[counted_.bytes])) ++counted_.entries;
  }
  return counted_.entries;
}

// Past the start of the field, the line's indent gives way.
void Terminal::move_back(size_t entries) {
  for (; entries > 0 && !field_.empty(); --entries) {
    size_t start = field_.size() - 1;
    while (start > 0 && is_utf8_continuation(field_.data()[start])) --start;
    overrun_ += decode_utf8(tail(field_.view(), start)).code_point;
    field_.truncate(start);
    if (counted_.bytes > start) counted_ = {start, counted_.entries - 1};
  }
  entries = std::min(entries, margins.left);
  temporary_indent_ -= static_cast<ptrdiff_t>(entries);
  margins.left -= entries;
}

void Terminal::draw_line(std::string_view argument) {
  const auto parsed = parse_length(argument, Unit::Em);
  if (!parsed) return;
  const int wanted = columns(parsed->length);
  if (wanted <= 0 && margins.right <= margins.left) return;
  size_t room = wanted > 0 ? static_cast<size_t>(wanted) : margins.right - margins.left;
  const char32_t character = line_character(tail(argument, parsed->size));
  const size_t step =
      utf8() ? character_width(character) : printed_width(ascii_rendering(character));
  for (; step > 0 && room >= step; room -= step) add_character(character);
}

void Terminal::overstrike(std::string_view characters) {
  for_each_overstruck(characters, [this](char c, bool more) {
    add_glyph(static_cast<char32_t>(c));
    if (more) (backing_.before_next ? backing_.after_next : backing_.before_next) = true;
  });
  const std::string_view text = field_.view();
  if (overrun_.empty() && text.size() > 2 && is_blank(text.back())) {
    move_back(2);
    overrun_.clear();
  }
}

size_t Terminal::width_of(std::string_view text) const {
  const char* first = find_byte(text.data(), text.data() + text.size(), [](Chunk chunk) {
    return chunk.any_of<'\\'>() | chunk.below(' ');
  });
  auto at = static_cast<size_t>(first - text.data());
  size_t width = at;
  bool skips = false;
  const auto count = [&](size_t columns) { width += std::exchange(skips, false) ? 0 : columns; };
  while (at < text.size()) {
    if (text[at] != '\\') {
      const DecodedCharacter decoded = decode_utf8(tail(text, at));
      count(width_of_character(decoded.code_point));
      at += decoded.size;
      continue;
    }
    const Escape escape = scan_escape(text, at);
    at = escape.end;
    if (escape.kind == EscapeKind::ZeroAdvance) {
      skips = true;
    } else if (const std::optional<size_t> columns = width_of_escape(escape)) {
      count(*columns);
    }
  }
  return width;
}

size_t Terminal::width_of_character(char32_t character) const {
  if (!utf8()) return ascii_width(ascii_rendering(character));
  return is_control(character) && character != '\t' ? 1 : character_width(character);
}

std::optional<size_t> Terminal::width_of_escape(const Escape& escape) const {
  if (const eqn::Equation* equation = marked_equation(escape, page_.equations)) {
    return width_in_sentence(page_, *equation);
  }
  if (escape.kind == EscapeKind::Device) return utf8() ? 4 : 5;
  if (escape.kind == EscapeKind::Overstrike) {
    size_t widest = 0;
    for_each_overstruck(escape.argument, [&](char, bool) { widest = 1; });
    return widest;
  }
  if (escape.kind == EscapeKind::Glyph && !utf8()) {
    const Glyph* glyph = find_glyph(escape.argument);
    if (glyph == nullptr) return std::nullopt;
    return ascii_width(glyph->ascii);
  }
  const char32_t character = escaped_character(escape);
  if (character == kNoCodePoint) return std::nullopt;
  return width_of_character(character);
}

}  // namespace eqd::term
