#include "out_term/title_lines.h"

#include <algorithm>
#include <optional>

namespace eqd::term {
namespace {

struct Widths {
  size_t left;
  size_t centre;
  size_t right;
};

// Where the second and the third part start.
struct Stops {
  size_t centre;
  std::optional<size_t> right;
};

size_t less(size_t from, size_t amount) { return from - std::min(from, amount); }

Stops header_stops(Widths widths, size_t page) {
  const bool all_fit = widths.left + widths.centre + widths.right + 2 < page;
  const size_t centre = all_fit ? (page - widths.centre + 1) / 2 : less(page, widths.centre);
  if (centre + widths.centre + widths.right < page) return {centre, page - widths.right};
  return {centre, std::nullopt};
}

Stops footer_stops(Widths widths, size_t page) {
  return {page > widths.centre ? (page + 1 - widths.centre) / 2 : 0, less(page, widths.right)};
}

// Three labels, so that a part that is in the way of the next sends it to a new line.
void describe(Composer& composer, const TitleLine& line, Stops (*stops_for)(Widths, size_t)) {
  const size_t page = composer.settings.line_length;
  const auto width = [&](std::string_view text) { return width_of(composer.page(), text); };
  const Stops stops = stops_for({width(line.left), width(line.centre), width(line.right)}, page);
  const auto add = [&](std::string_view text, size_t start, size_t end, Follows follows) {
    composer.add_word(Gap::None, text);
    composer.end_passage(Frame{start}.labelled(end, {follows}), IfEmpty::Stays);
  };
  add(line.left, 0, stops.centre, Follows::IfRoom);
  add(line.centre, stops.centre, stops.right.value_or(page), Follows::IfRoom);
  if (stops.right) add(line.right, *stops.right, page, Follows::Below);
  composer.end_paragraph({0, page});
}

}  // namespace

void describe_header(Composer& composer, const TitleLine& line) {
  describe(composer, line, header_stops);
}

void describe_footer(Composer& composer, const TitleLine& line) {
  composer.setter().finish();
  const Page& page = composer.page();
  if (page.profile.footer_ignores_line_length)
    composer.settings.line_length = page.context.options.terminal.width;
  describe(composer, line, footer_stops);
}

}  // namespace eqd::term
