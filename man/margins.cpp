#include "man/parser.h"

#include <algorithm>
#include <cstdint>
#include <optional>

#include "core/settings/profile.h"
#include "core/text/ascii.h"
#include "core/text/length.h"

namespace eqd::man {
namespace {

using enum Macro;

constexpr int kDefaultWidth = 7 * kUnitsPerColumn;
// A setting that is more siblings back than this is not found.
constexpr int kFarthest = 1000;

std::optional<int> width_of(const Node* node) {
  const Node* argument = node == nullptr ? nullptr : width_argument(*node);
  const auto parsed = argument == nullptr ? std::nullopt : parse_length(argument->text, Unit::En);
  return parsed ? std::optional(parsed->length.basic_units()) : std::nullopt;
}

bool is_item(const Node& node) { return node.is(TP) || node.is(TQ) || node.is(IP) || node.is(HP); }

// A block without a width has that of the last item, unless a .PP has come since.
int prevailing_width(Context& context, const Node& block) {
  if (const std::optional<int> own = width_of(block.head())) return *own;
  const Node* node = block.previous;
  for (int step = 0; node != nullptr && !node->is(PP) && step < kFarthest; ++step) {
    context.charge_expansion(1);
    const std::optional<int> width = is_item(*node) ? width_of(node->head()) : std::nullopt;
    if (width) return *width;
    node = node->previous;
  }
  return kDefaultWidth;
}

int64_t margin_inside(Context& context, const Node& open) {
  const size_t chosen = std::min<size_t>(context.options.terminal.indent, INT16_MAX);
  int64_t margin = kUnitsPerColumn * (chosen != 0 ? static_cast<int64_t>(chosen)
                                                  : language_profile(context.options).man_margin);
  for (const Node* node = &open; node != nullptr; node = node->parent) {
    if (node->is(NodeKind::Cell)) return 0;
    if (node->is(NodeKind::Body) && (node->is(RS) || is_item(*node))) {
      margin += prevailing_width(context, *node->parent);
    }
  }
  return margin;
}

}  // namespace

// Each .in with a sign adds to those before it, back to one that has none or to a block.
int indent_inside(Context& context, const Node& open) {
  constexpr int64_t kWidest = 100'000'000;
  int64_t changes = 0;
  std::optional<int> start;
  const Node* node = open.last_child;
  for (int step = 0; node != nullptr && !node->is(RS) && step < kFarthest;
       ++step, node = node->previous) {
    context.charge_expansion(1);
    if (!node->is(in)) continue;
    const std::optional<int> width = width_of(node);
    if (!width || !is_one_of(node->first_child->text[0], "+-")) {
      start = width;
      break;
    }
    changes += *width;
  }
  const int64_t indent = (start ? *start : margin_inside(context, open)) + changes;
  return static_cast<int>(std::clamp<int64_t>(indent, 0, kWidest));
}

}  // namespace eqd::man
