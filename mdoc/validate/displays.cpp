// .Bd, .D1, .Dl, .Bf and .Bk.
#include "mdoc/parse/options.h"
#include "mdoc/validate/checks.h"
#include "mdoc/validate/validator.h"

namespace eqd::mdoc {
namespace {

void check_not_empty(Validator& validator, const Node& body) {
  if (body.first_child == nullptr) validator.report(msg::kEmptyBlock, body, {name_of(body)});
}

void check_not_nested(Validator& validator, const Node& display) {
  if (!validator.wants(msg::kNestedDisplays)) return;
  const Node* outer = display.parent;
  while (outer != nullptr && !outer->is(Macro::Bd, NodeKind::Block)) outer = outer->parent;
  if (outer == nullptr) return;
  validator.report(msg::kNestedDisplays, display, {name_of(display), " in Bd"});
}

void replace_with_content(Node& block) {
  for (Node& child : block.body()->children()) {
    unlink(child);
    insert_before(block, child);
  }
  unlink(block);
}

FontType font_named(std::string_view name) {
  if (name == "Em") return FontType::Emphasis;
  if (name == "Li") return FontType::Literal;
  return name == "Sy" ? FontType::Symbolic : FontType::None;
}

}  // namespace

void check_display(Validator& validator, Node& node) {
  const bool bare = node.attributes->options.empty();
  if (is_end_marker(node)) {
    if (bare) unlink(node);
  } else if (node.is(NodeKind::Body)) {
    check_not_empty(validator, node);
  } else if (node.is(NodeKind::Block) && bare) {
    validator.report(msg::kBareDisplay, node, {"Bd"});
    replace_with_content(node);
  } else if (node.is(NodeKind::Block)) {
    settle_display_options(validator, node);
    if (!node.attributes->compact) drop_break_before(validator, node);
    check_not_nested(validator, node);
  }
}

void check_line_display(Validator& validator, Node& node) {
  if (node.is(NodeKind::Block)) check_not_nested(validator, node);
  if (!node.is(NodeKind::Body) || is_end_marker(node)) return;
  check_not_empty(validator, node);
  if (node.is(Macro::D1)) check_hyphenated(validator, node);
}

void check_font_block(Validator& validator, Node& node) {
  if (!node.is(NodeKind::Head)) return;
  Attributes& attributes = *node.attributes;
  const Node* word = node.first_child;
  if (!attributes.options.empty()) {
    attributes.font = attributes.options[0].option->font;
  } else if (word == nullptr) {
    validator.report(msg::kMissingFontType, node, {"Bf"});
  } else {
    attributes.font = font_named(word->text);
    if (attributes.font == FontType::None) {
      validator.report(msg::kUnknownFontType, *word, {"Bf ", word->text});
    }
    word = word->next;
  }
  if (word != nullptr) validator.report(msg::kExcessArguments, *word, {"Bf ... ", word->text});
}

void check_keep(Validator& validator, Node& node) {
  if (!node.is(NodeKind::Block) || node.body()->first_child != nullptr) return;
  validator.report(msg::kEmptyBlock, node, {"Bk"});
  unlink(node);
}

}  // namespace eqd::mdoc
