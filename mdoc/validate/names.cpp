// .Nm, .Nd and the NAME section.
#include "core/text/text.h"
#include "mdoc/validate/checks.h"
#include "mdoc/validate/validator.h"

namespace eqd::mdoc {
namespace {

bool starts_with_text(const Node& node) {
  return node.first_child != nullptr && node.first_child->is_text();
}

bool is_comma_before_name(const Node& node) {
  return node.is_text() && node.text == "," && node.next != nullptr && node.next->is(Macro::Nm);
}

void note_name(Validator& validator, const Node& node) {
  Metadata& meta = validator.meta;
  if (node.section == Section::Name && starts_with_text(node) && meta.has_section) {
    validator.references.add_own(node.first_child->text, meta.section);
  }
  if (meta.name.empty()) meta.name = joined_words(validator.context.arena, node);
  if (meta.name.empty() || (node.section == Section::Name && node.first_child == nullptr)) {
    validator.report(msg::kMissingName, node, {"Nm"});
  }
}

// A paragraph break at the end of a synopsis belongs between it and the next.
void move_out_trailing_paragraph(Validator& validator, Node& block) {
  Node* last = last_body(block).last_child;
  if (last == nullptr || !last->is(Macro::Pp)) return;
  unlink(*last);
  insert_after(block, *last);
  validator.tags.enter(*last);
}

}  // namespace

void check_name(Validator& validator, Node& node) {
  note_name(validator, node);
  if (node.is(NodeKind::Block)) move_out_trailing_paragraph(validator, node);
  if (node.is(NodeKind::Element)) {
    check_attached_delimiter(validator, node);
  } else if (node.is(NodeKind::Head)) {
    check_trailing_delimiter(validator, node);
  } else {
    return;
  }
  if (starts_with_text(node) || validator.meta.name.empty()) return;
  prepend_child(node, validator.generate(validator.meta.name, node));
}

void check_description(Validator& validator, Node& node) {
  if (!node.is(NodeKind::Body)) return;
  if (node.section != Section::Name) validator.report(msg::kStrayDescription, node, {"Nd"});
  if (node.first_child == nullptr) validator.report(msg::kEmptyDescription, node, {"Nd"});
  check_trailing_delimiter(validator, node);
  check_hyphenated(validator, node);
}

void check_name_section(Validator& validator, const Node& body) {
  bool has_name = false;
  const Node* node = body.first_child;
  for (; node != nullptr && !node->is(Macro::Nd); node = node->next) {
    if (is_comma_before_name(*node)) {
      node = node->next;
    } else if (!node->is(Macro::Nm)) {
      validator.report(msg::kBadNameContent, *node, {name_of(*node)});
    } else if (std::exchange(has_name, true) && node->first_child != nullptr) {
      validator.report(msg::kMissingComma, *node, {"Nm ", node->first_child->text});
    }
  }
  if (node != nullptr && node->next != nullptr) validator.report(msg::kDescriptionNotLast, *node);
  if (!has_name) validator.report(msg::kNameWithoutNm, body);
  if (node == nullptr) validator.report(msg::kNameWithoutNd, body);
}

}  // namespace eqd::mdoc
