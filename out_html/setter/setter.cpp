#include "out_html/setter/setter.h"

#include <string_view>

#include "core/text/scan.h"

namespace eqd::html {

Setter::Setter(Arena& arena, Layout layout, Serialiser& serialiser, Tree* whole)
    : arena_(arena),
      serialiser_(serialiser),
      whole_(whole),
      layout_(layout),
      settings_{.lines_up_tabs = layout.lines_up_tabs},
      direction_(arena),
      normalised_(arena),
      laid_out_(arena) {}

void Setter::read(const Part& part) {
  std::string_view rest;  // from the first byte that may call for something
  if (layout_.lines_up_tabs || layout_.marks_direction) {
    const char* end = part.bytes.data() + part.bytes.size();
    const auto is_unusual = [](Chunk chunk) { return chunk.below('\t' + 1); };
    rest = {find_rare_byte(part.bytes.data(), end, is_unusual), end};
  }
  const bool has_tab = layout_.lines_up_tabs && has_any<'\t'>(rest) && has_tabs_to_set(part);
  const bool has_right_to_left =
      layout_.marks_direction && (direction_.is_reversed() || may_hold_right_to_left(rest));
  if (has_tab || has_right_to_left || part.has_places || settings_.has_indent())
    return lay_out(part, has_right_to_left);
  normaliser_.read(part, {&serialiser_, whole_, &settings_.stops});
}

// A tab in a comment needs nothing, nor does one in a <pre> that has the browser's stops.
bool Setter::has_tabs_to_set(const Part& part) const {
  bool is_filled = !normaliser_.is_in_pre();
  const TabStops* stops = settings_.stops;
  for (const Item& item : part.items) {
    if (item.is(ItemKind::Origin)) is_filled = item.fill == Fill::Filled;
    if (item.is(ItemKind::TabStops)) stops = item.stops;
    if (!item.is(ItemKind::Text) || (!is_filled && stops == &kBrowserStops)) continue;
    const std::string_view text(part.bytes.data() + item.begin, item.end - item.begin);
    if (has_any<'\t'>(text)) return true;
  }
  return false;
}

void Setter::lay_out(const Part& part, bool has_right_to_left) {
  settings_.is_in_pre = normaliser_.is_in_pre();
  normalised_.clear();
  normaliser_.read(part, {.tree = &normalised_});

  if (has_right_to_left) direction_.mark(normalised_);
  if (whole_ != nullptr) return set_in_columns(arena_, settings_, normalised_, *whole_);
  laid_out_.clear();
  set_in_columns(arena_, settings_, normalised_, laid_out_);
  serialiser_.write(laid_out_);
}

}  // namespace eqd::html
