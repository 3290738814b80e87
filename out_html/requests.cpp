// roff's requests, and the indents that they make.
#include <algorithm>
#include <string_view>
#include <utility>

#include "core/settings/profile.h"
#include "core/text/length.h"
#include "core/tree/macro.h"
#include "out_html/describer.h"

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
struct RequestRow {
  Macro macro = Macro::None;
  void (*describe)(Prose&, const Node&) = nullptr;
};

using enum Macro;
constexpr RequestRow kRequestRows[] = {
    {br, line_break}, {ce, aligned_lines}, {rj, aligned_lines},    {fi, fill_mode}, {nf, fill_mode},
    {ft, font},       {ad, nothing},       {sp, vertical_space},   {ll, nothing},   {mc, nothing},
    {po, nothing},    {ta, tab_stops},     {ti, temporary_indent},
};
constexpr auto kRequests = complete_table<RequestRow>(is_request, kRequestRows);

constexpr int kMostIndent = 72;
constexpr int kUsualWidth = 7;  // of .RS and of an item
// What browsers and stylesheets leave to the left of an item's body, at the least.
constexpr int kRoomInItem = 3;

std::optional<int> columns_of(const Node* argument, Unit unit) {
  constexpr size_t kLongestLength = 32;  // a block's width is read for each request in it
  if (argument == nullptr) return std::nullopt;
  const auto parsed = parse_length(argument->text.substr(0, kLongestLength), unit);
  if (!parsed) return std::nullopt;
  return std::clamp(parsed->length.columns(), -kLastColumn, kLastColumn);
}

// The argument that says how far a block's body is moved, if it has one.
const Node* width_argument(const Node& head) {
  const Node* first = head.first_child;
  if (first == nullptr || head.is(Macro::RS)) return first;
  if (head.is(Macro::IP)) return first->next;
  return first->flags.starts_line ? nullptr : first;
}

struct TextMargin {
  int column;    // where a terminal has it
  int room = 0;  // to its left in a browser
};

TextMargin margin_at(const Node& request, size_t text_margin) {
  using enum Macro;
  TextMargin margin{static_cast<int>(text_margin)};
  for (const Node* body = request.parent; body != nullptr; body = body->parent) {
    if (!body->is(NodeKind::Body)) continue;
    const bool is_item = body->is(IP) || body->is(TP) || body->is(TQ) || body->is(It);
    if (is_item) margin.room = kRoomInItem;
    if (body->is(It) || (!is_item && !body->is(RS))) continue;
    margin.column +=
        columns_of(width_argument(*body->parent->head()), Unit::En).value_or(kUsualWidth);
  }
  return margin;
}

bool repairs_insets(const Prose& prose) { return prose.context().repairs("html-insets"); }

bool holds_inset(const Node& parent) {
  for (const Node* node = parent.first_child; node != nullptr; node = node->next) {
    if (!node->is(NodeKind::Block)) continue;
    if (node->is(Macro::RS) || holds_inset(*node->last_child)) return true;
  }
  return false;
}

}  // namespace

void describe_request(Prose& prose, const Node& request) {
  kRequests[request.macro].describe(prose, request);
}

bool keeps_indents(const Prose& prose) { return prose.context().repairs("html-indents"); }

std::optional<int> indent_after(const Prose& prose, const Node& request, int present) {
  const std::optional<int> columns = columns_of(request.first_child, Unit::Em);
  if (!columns) return std::nullopt;
  const std::string_view text = request.first_child->text;
  if (text.starts_with('+') && *columns >= 0) return std::min(present + *columns, kMostIndent);
  const TextMargin margin =
      margin_at(request, terminal_profile(prose.context().options).man_text_margin);
  return std::clamp(text.starts_with('-') ? present + *columns : *columns - margin.column,
                    -margin.room, kMostIndent);
}

bool needs_inset_rule(const Prose& prose, const Node& root) {
  return repairs_insets(prose) && holds_inset(root);
}

std::optional<std::string_view> inset_style(const Prose& prose, const Node& block) {
  const bool moves = columns_of(block.head()->first_child, Unit::En).value_or(kUsualWidth) > 0;
  if (moves || !repairs_insets(prose)) return std::nullopt;
  return "margin-inline-start: 0;";
}

void describe_temporary_indent(Prose& prose, const Node& request, int present) {
  if (!keeps_indents(prose)) return;
  prose.move(ItemKind::NextIndent,
             indent_after(prose, request, present).value_or(present) - present);
}

}  // namespace eqd::html
