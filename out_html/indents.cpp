#include "out_html/indents.h"

#include <algorithm>
#include <string_view>

#include "core/settings/profile.h"
#include "core/text/length.h"

namespace eqd::html {
namespace {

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

struct Margin {
  int column;    // where a terminal has it
  int room = 0;  // to its left in a browser
};

Margin margin_at(const Node& request, size_t text_margin) {
  using enum Macro;
  Margin margin{static_cast<int>(text_margin)};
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

bool repairs_insets(const Prose& prose) { return prose.context().repairs(Repair::HtmlInsets); }

bool holds_inset(const Node& parent) {
  for (const Node* node = parent.first_child; node != nullptr; node = node->next) {
    if (!node->is(NodeKind::Block)) continue;
    if (node->is(Macro::RS) || holds_inset(*node->last_child)) return true;
  }
  return false;
}

}  // namespace

bool keeps_indents(const Prose& prose) { return prose.context().repairs(Repair::HtmlIndents); }

std::optional<int> indent_after(const Prose& prose, const Node& request, int present) {
  const std::optional<int> columns = columns_of(request.first_child, Unit::Em);
  if (!columns) return std::nullopt;
  const std::string_view text = request.first_child->text;
  if (text.starts_with('+') && *columns >= 0) return std::min(present + *columns, kMostIndent);
  const Margin margin =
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
