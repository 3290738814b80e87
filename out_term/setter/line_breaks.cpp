// Measures lines with their tabs, and finds where they break.
#include "core/text/unicode.h"
#include "out_term/setter/setter.h"

namespace eqd::term {
namespace {

// A place in a line, and the cumulative width up to it.
struct LinePlace {
  size_t offset;
  size_t column;
};

size_t start_of_character_before(std::string_view text, size_t at) {
  do --at;
  while (at > 0 && is_utf8_continuation(text[at]));
  return at;
}

size_t width_before(std::string_view text, size_t at) {
  if (at == 0) return 0;
  return character_width(decode_utf8(tail(text, start_of_character_before(text, at))).code_point);
}

// Passes one character or mark.
inline LinePlace step(std::string_view text, LinePlace place, Tabulator& tabs) {
  const auto [at, column] = place;
  if (!is_ascii(text[at])) {
    const auto [character, size] = decode_utf8(tail(text, at));
    return {at + size, column + character_width(character)};
  }
  if (text[at] >= mark::kHyphen) return {at + 1, column + 1};
  switch (text[at]) {
    case '\t': return {at + 1, tabs.pass(column)};
    case mark::kInputLine:
      tabs.start_input_line(column, peek(text, at + 1));
      return {at + 1, column};
    case mark::kOverlay: {
      const size_t back = at > 0 && is_ascii(text[at - 1]) ? 1 : width_before(text, at);
      return {at + 1, sub_sat(column, back)};
    }
    default: return {at + 1, mark::has_no_width(text[at]) ? column : column + 1};
  }
}

// The bytes that may not take one column each.
static_assert(mark::kHyphen + 1 == mark::kFixedSpace && mark::kFixedSpace + 1 == ' ');
constexpr auto not_narrow = [](Chunk chunk) { return chunk.below(mark::kHyphen); };

// Passes printable ASCII, which is a column a byte, but no more than `most` of it.
inline LinePlace skip_narrow(std::string_view text, LinePlace place, size_t most) {
  const char* from = text.data() + place.offset;
  const char* end = from + std::min(most, text.size() - place.offset);
  if (from == end || static_cast<signed char>(*from) < ' ') return place;
  const auto count = static_cast<size_t>(
      find_byte(from, end, [](Chunk c) { return c.below(' '); }, Padding::Present) - from);
  return {place.offset + count, place.column + count};
}

// Passes characters beyond ASCII and the words among them, up to a mark or to one that would end
// past `room`.
LinePlace skip_foreign(std::string_view text, LinePlace place, size_t room) {
  auto [at, column] = place;
  // The accented letters of Latin and those of Cyrillic have two bytes and one column.
  const bool has_two_bytes = static_cast<unsigned char>(peek(text, at)) < 0xE0;
  while (has_two_bytes && text.size() - at > kChunkBytes && room - column >= kChunkBytes) {
    const Chunk chunk = Chunk::load(text.data() + at);
    const Matches seconds = chunk.between<0x80, 0xBF>();
    const Matches firsts = chunk.between<0xC3, 0xC5>() | chunk.between<0xD0, 0xD1>();
    if ((chunk.below(' ') & ~(firsts | seconds)) != 0) break;
    at += kChunkBytes + (firsts >> (kChunkBytes - 1));
    column += kChunkBytes - count_matches(seconds);
  }
  while (at < text.size() && !is_ascii(text[at])) {
    // A Text has whole characters and padding, so the decoder need not watch for its end.
    const auto [character, size] = decode_utf8({text.data() + at, sizeof(char32_t)});
    const size_t next = column + character_width(character);
    if (next > room) break;
    at += size;
    column = next;
  }
  return {at, column};
}

[[gnu::noinline]] size_t columns_from(std::string_view line, LinePlace place, Tabulator tabs) {
  while ((place = skip_narrow(line, place, line.size())).offset < line.size()) {
    place = step(line, place, tabs);
  }
  return place.column;
}

}  // namespace

size_t TabStops::next(size_t place) const {
  if (interval_ != 0) return (place / interval_ + 1) * interval_;
  const auto fixed = std::ranges::upper_bound(fixed_.ascending, place);
  if (fixed != fixed_.ascending.end()) return *fixed;
  if (pattern_.last == 0) return place;

  const size_t reach = pattern_.ascending.back();
  size_t start = fixed_.last;
  if (place >= start + reach)
    start += ((place - start - reach) / pattern_.last + 1) * pattern_.last;
  return start + *std::ranges::upper_bound(pattern_.ascending, place - std::min(place, start));
}

size_t Tabulator::pass(size_t column) {
  const auto from = static_cast<size_t>(std::max<ptrdiff_t>(units(column) - origin_, 0));
  const size_t stop = stops_->next(from);
  column += nearest_column(stop - from);
  origin_ = units(column) - static_cast<ptrdiff_t>(stop);
  return column;
}

size_t columns_of(std::string_view line, Tabulator tabs) {
  const char* end = line.data() + line.size();
  const auto narrow =
      static_cast<size_t>(find_byte(line.data(), end, not_narrow, Padding::Present) - line.data());
  return narrow == line.size() ? narrow : columns_from(line, {narrow, narrow}, tabs);
}

std::optional<Range> LineBreaker::next_line(size_t room, const Tabulator& tabs) {
  const size_t reach = end_of_reach(room, tabs);
  size_t end = is_cramped(reach, room, tabs) ? reach - 1 : reach;
  if (end < text_.size() && end - start_ >= kChunkBytes) end = out_of_word(end);
  while (end > start_ && (is_inside_word(end) || !may_end_at(end))) --end;
  if (end == start_) {
    if (reach == text_.size() || is_gap(reach)) {
      if (!rules_.outlives_long_gaps || !has_more()) return std::nullopt;
      // The word after the gaps starts the line.
      while (is_gap(start_) || is_signal(start_)) ++start_;
      return next_line(room, tabs);
    }
    for (end = reach + 1; end < text_.size() && !may_end_at(end);) ++end;
  }
  passed_over_ = std::max(passed_over_, reach + 1);
  const Range line{std::exchange(start_, end), end};
  while (start_ < text_.size() && is_gap(start_) &&
         (text_[start_] == ' ' || text_[start_] == mark::kFixedSpace)) {
    ++start_;
  }
  return line;
}

size_t LineBreaker::end_of_narrow() const {
  const char* from = text_.data() + std::max(start_, narrow_end_);
  return static_cast<size_t>(find_rare_byte(from, text_.data() + text_.size(), not_narrow) -
                             text_.data());
}

// The first character that does not fit, or the gap at which \p ends the line.
size_t LineBreaker::end_of_reach(size_t room, Tabulator tabs) const {
  if (!has_controls_ && text_.size() - start_ <= room) return text_.size();
  LinePlace place{start_, 0};
  while ((place = skip_narrow(text_, place, room - place.column)).offset < text_.size()) {
    if (text_[place.offset] == mark::kLineBreak) break;
    const LinePlace next = step(text_, place, tabs);
    if (next.column > room) return place.offset;
    place = is_ascii(text_[place.offset]) ? next : skip_foreign(text_, next, room);
  }
  while (place.offset < text_.size() && !is_gap(place.offset)) {
    const LinePlace next = step(text_, place, tabs);
    if (next.column > room) break;
    place = next;
  }
  return place.offset;
}

// A line that is quite full does not break between characters if the second is italic.
inline bool LineBreaker::is_cramped(size_t at, size_t room, const Tabulator& tabs) const {
  if (at == text_.size() || at == start_ || is_ascii(text_[at]) || text_[at - 1] == mark::kHyphen)
    return false;
  return is_italic(styled_.style_at(at).font) && columns_of(slice(text_, start_, at), tabs) == room;
}

// The common case in which a line may not end.
inline bool LineBreaker::is_inside_word(size_t at) const {
  return at < text_.size() && static_cast<signed char>(text_[at]) > ' ' &&
         text_[at - 1] != mark::kHyphen;
}

bool LineBreaker::follows_word(size_t at) const {
  while (at > start_ && is_signal(at - 1)) --at;
  return at > start_ && !is_gap(at - 1);
}

bool LineBreaker::may_end_at(size_t at) const {
  if (at == text_.size() || is_gap(at)) return follows_word(at);
  if (text_[at - 1] == mark::kHyphen) return at > passed_over_;
  return !is_ascii(text_[at]) && rules_.between_wide_characters && parts_wide_characters(at);
}

bool LineBreaker::parts_wide_characters(size_t at) const {
  if (is_utf8_continuation(text_[at])) return false;
  const char32_t after = decode_utf8(tail(text_, at)).code_point;
  if (character_width(after) != 2) return false;
  const size_t before = start_of_character_before(text_, at);
  return facts_of(after).is_unspaced &&
         may_part(decode_utf8(tail(text_, before)).code_point, after);
}

}  // namespace eqd::term
