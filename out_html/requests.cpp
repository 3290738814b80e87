#include "out_html/requests.h"

#include <algorithm>
#include <string_view>
#include <utility>

#include "core/text/length.h"
#include "core/tree/macro_rows.h"
#include "out_html/indents.h"
#include "out_html/math/describer.h"

namespace eqd::html {
namespace {

void nothing(Prose& /*prose*/, const Node& /*request*/) {}

void line_break(Prose& prose, const Node& /*request*/) { prose.single(tag::kBr); }

// The lines are kept apart, but not aligned. The first child is their number.
void aligned_lines(Prose& prose, const Node& request) {
  for (const Node* node = request.first_child->next; node != nullptr; node = node->next) {
    if (node->is_text()) {
      if (node->flags.starts_line) prose.single(tag::kBr);
      prose.text(node->text);
    } else if (node->is(NodeKind::Equation)) {
      describe_equation(prose, *node, Gap::Space);
    } else if (is_request(node->macro)) {
      describe_request(prose, *node);
    }
  }
  if (!request.last_child->is(NodeKind::Equation)) prose.single(tag::kBr);
}

// The nodes that follow say how they are filled. A request that changes nothing only breaks.
void fill_mode(Prose& prose, const Node& request) {
  if (request.flags.no_fill == request.is(Macro::nf)) prose.single(tag::kBr);
}

void font(Prose& prose, const Node& request) {
  prose.change_font(find_font(request.first_child->text).value_or(Font::Roman));
}

void vertical_space(Prose& prose, const Node& /*request*/) {
  prose.boundary(ItemKind::VerticalSpace);
}

// Sets the stops from `argument` up to a T, where it leaves that. Returns the last one's column.
int add_stops(TabStops& stops, const Node*& argument, int origin) {
  int last = origin;
  for (; argument != nullptr && argument->text != "T"; argument = argument->next) {
    const std::string_view text = argument->text;
    const auto parsed = parse_length(text, Unit::Em);
    if (!parsed) continue;
    const int column =
        (text[0] == '+' ? last : origin) + std::min(parsed->length.columns(), kLastColumn + 1);
    if (column <= last) continue;
    if (column > kLastColumn) return column;
    stops.set(column, text.ends_with('R')   ? Stop::Right
                      : text.ends_with('C') ? Stop::Centre
                                            : Stop::Left);
    last = column;
  }
  return last;
}

// .ta 4n +2nR T 8n: the stops after T repeat, from the last one before it.
void tab_stops(Prose& prose, const Node& request) {
  TabStops& stops = prose.arena().make<TabStops>();
  const Node* argument = request.first_child;
  int end = add_stops(stops, argument, 0);
  for (int start = -1; argument != nullptr && end > start && end < kLastColumn;) {
    const Node* repeated = argument->next;
    start = std::exchange(end, add_stops(stops, repeated, end));
  }
  prose.set_tab_stops(stops);
}

void temporary_indent(Prose& prose, const Node& request) {
  describe_temporary_indent(prose, request, 0);
}

// What a request adds to the page.
struct Row {
  Macro macro = Macro::None;
  void (*describe)(Prose&, const Node&) = nullptr;
};

using enum Macro;
constexpr Row kRows[] = {
    {br, line_break}, {ce, aligned_lines}, {rj, aligned_lines},    {fi, fill_mode}, {nf, fill_mode},
    {ft, font},       {ad, nothing},       {sp, vertical_space},   {ll, nothing},   {mc, nothing},
    {po, nothing},    {ta, tab_stops},     {ti, temporary_indent},
};
constexpr auto kRequests = complete_table<Row>(is_request, kRows);

}  // namespace

void describe_request(Prose& prose, const Node& request) {
  kRequests[request.macro].describe(prose, request);
}

}  // namespace eqd::html
