// In-line macros that mark words or change the space between them.
#include "mdoc/parse/options.h"
#include "mdoc/validate/checks.h"
#include "mdoc/validate/validator.h"

namespace eqd::mdoc {
namespace {

// Whether the macro starts an item, or is an alternative after a bar in one.
bool leads_item(const Node& node) {
  const Node* previous = node.previous;
  if (previous != nullptr && !(previous->is_text() && previous->text == "|")) return false;
  const Node& parent = *node.parent;
  if (parent.is(Macro::It)) return true;
  return parent.is(Macro::Xo) && parent.parent->previous == nullptr &&
         parent.parent->parent->is(Macro::It);
}

// ".Fl Fl long" is one flag.
void merge_long_flag(Validator& validator, Node& node) {
  Node* dash = node.previous;
  if (dash == nullptr || !dash->is(Macro::Fl) || dash->first_child != nullptr) return;
  if (node.first_child == nullptr || node.flags.starts_line) return;
  node.first_child->text = validator.context.arena.join({"\\-", node.first_child->text});
  unlink(*dash);
}

}  // namespace

void check_author(Validator& validator, Node& node) {
  const std::span<const OptionUse> options = node.attributes->options;
  const Node* word = node.first_child;
  if (options.empty()) {
    if (word == nullptr) validator.report(msg::kEmptyMacro, node, {"An"});
    check_attached_delimiter(validator, node);
    return;
  }
  node.attributes->author = options[0].option->author;
  for (const OptionUse& use : options.subspan(1)) {
    validator.context.report(msg::kDuplicateAuthorMode, use.position, {"An ", use.option->name});
  }
  node.attributes->options = options.first(1);
  if (word != nullptr) validator.report(msg::kExcessArguments, *word, {"An ... ", word->text});
}

void check_placeholder(Validator& validator, Node& node) {
  check_attached_delimiter(validator, node);
  if (node.first_child != nullptr) return;
  append_child(node, validator.generate("file", node));
  append_child(node, validator.generate("...", node));
}

void check_path(Validator& validator, Node& node) {
  check_attached_delimiter(validator, node);
  if (node.first_child == nullptr) append_child(node, validator.generate("~", node));
}

void check_term(Validator& validator, Node& node) {
  if (node.first_child == nullptr) return;
  if (leads_item(node)) validator.tags.propose_own_text(node, {Evidence::Defined});
  check_attached_delimiter(validator, node);
}

void check_emphasis(Validator& validator, Node& node) {
  check_term(validator, node);
  validator.tags.propose_own_text(node, {Evidence::Mentioned});
}

void check_errno(Validator& validator, Node& node) {
  const Node& parent = *node.parent;
  const Node& holder = parent.is(Macro::Bq) ? *parent.parent->parent : parent;
  if (node.section == Section::Errors && holder.is(Macro::It)) {
    validator.tags.propose_own_text(node, {Evidence::Defined});
  }
  check_attached_delimiter(validator, node);
}

void check_flag(Validator& validator, Node& node) {
  merge_long_flag(validator, node);
  check_term(validator, node);
}

void check_hyphenated(Validator& /*validator*/, Node& node) {
  for (Node& child : node.children()) child.flags.hyphens_break = child.is_text();
}

void check_no_space(Validator& validator, Node& node) {
  if (node.flags.starts_line || (node.next != nullptr && node.next->flags.closing_delimiter)) {
    validator.report(msg::kSkippedNoSpace, node);
  }
}

void check_spacing(Validator& validator, Node& node) {
  Node* value = node.first_child;
  if (value == nullptr || value->text == "on" || value->text == "off") return;
  validator.report(msg::kBadBoolean, *value, {"Sm ", value->text});
  unlink(*value);
  insert_after(node, *value);
}

void check_useless(Validator& validator, Node& node) {
  validator.report(msg::kUselessMacro, node, {name_of(node)});
}

void check_obsolete(Validator& validator, Node& node) {
  validator.report(msg::kObsoleteMacro, node, {name_of(node)});
}

void check_enclosure_setting(Validator& validator, Node& node) {
  check_obsolete(validator, node);
  validator.enclosure = &node;
}

void check_set_enclosure(Validator& validator, Node& node) {
  if (!node.is(NodeKind::Block)) return;
  check_obsolete(validator, node);
  node.attributes->enclosure = validator.enclosure;
}

}  // namespace eqd::mdoc
