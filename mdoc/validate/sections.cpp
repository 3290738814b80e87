// .Sh, .Ss and .Pp.
#include <utility>

#include "core/tree/walk.h"
#include "mdoc/names/section_names.h"
#include "mdoc/validate/checks.h"
#include "mdoc/validate/validator.h"

namespace eqd::mdoc {
namespace {

bool is_break(const Node* node) {
  return node != nullptr && (node->is(Macro::Pp) || node->is(Macro::br));
}

void drop_break(Validator& validator, Node& node, std::string_view where, const Node& other) {
  validator.report(msg::kSkippedParagraph, node, {name_of(node), where, name_of(other)});
  unlink(node);
}

void trim_body(Validator& validator, Node& body) {
  Node* first = body.first_child;
  if (is_break(first) || (first != nullptr && first->is(Macro::sp))) {
    drop_break(validator, *first, " after ", body);
  }
  if (is_break(body.last_child)) drop_break(validator, *body.last_child, " at the end of ", body);
}

// The manual sections that a heading belongs in; empty for all.
std::string_view manual_sections_with(Section section) {
  switch (section) {
    case Section::Errors: return "2, 3, 4, 9";
    case Section::Library:
    case Section::ReturnValues: return "2, 3, 9";
    case Section::Context: return "9";
    default: return "";
  }
}

void check_conventional_heading(Validator& validator, const Node& head) {
  const Section previous = std::exchange(validator.last_conventional, head.section);
  if (!validator.wants(msg::kSectionOrder)) return;
  const std::string_view name = section_name(head.section);
  if (head.section == previous) validator.report(msg::kDuplicateSection, head, {"Sh ", name});
  if (head.section < previous) validator.report(msg::kSectionOrder, head, {"Sh ", name});

  const std::string_view expected = manual_sections_with(head.section);
  const char digit = peek(validator.meta.section, 0);
  if (expected.empty() || !validator.meta.has_section) return;
  if (is_digit(digit) && is_one_of(digit, expected)) return;
  validator.report(msg::kUnexpectedSection, head, {"Sh ", name, " for ", expected, " only"});
}

void check_custom_heading(Validator& validator, const Node& head) {
  const Node* title = head.first_child;
  if (title == nullptr || !title->is_text() || !validator.wants(msg::kSectionTypo)) return;
  const std::string_view meant = section_name_like(title->text);
  if (meant.empty()) return;
  validator.report(msg::kSectionTypo, *title, {"Sh ", title->text, " instead of ", meant});
}

void check_heading(Validator& validator, const Node& head) {
  const bool custom = head.section == Section::Custom;
  if (validator.last_conventional == Section::None && head.section != Section::Name) {
    std::string_view title = section_name(head.section);
    if (custom && head.first_child != nullptr) title = text_or_name_of(*head.first_child);
    validator.report(msg::kFirstSectionNotName, head, {"Sh ", title});
  }
  if (custom) {
    check_custom_heading(validator, head);
  } else {
    check_conventional_heading(validator, head);
  }
}

void check_authors_section(Validator& validator, const Node& body) {
  bool found = false;
  walk(body, [&found](const Node& node) {
    found = found || (node.is(Macro::An) && node.first_child != nullptr);
    return Visit::Children;
  });
  if (!found) validator.report(msg::kAuthorsWithoutAn, body);
}

void check_content(Validator& validator, const Node& body) {
  switch (body.section) {
    case Section::Name: check_name_section(validator, body); break;
    case Section::SeeAlso: check_see_also_section(validator, body); break;
    case Section::Authors: check_authors_section(validator, body); break;
    default: break;
  }
}

}  // namespace

void check_subsection(Validator& validator, Node& node) {
  if (node.is(NodeKind::Block)) drop_break_before(validator, node);
  if (node.is(NodeKind::Body)) trim_body(validator, node);
  if (!node.is(NodeKind::Head)) return;
  validator.document.headings.push_back(validator.context.arena, &node);
  validator.tags.propose_heading(node);
  check_trailing_delimiter(validator, node);
  check_hyphenated(validator, node);
}

void check_section(Validator& validator, Node& node) {
  check_subsection(validator, node);
  if (node.is(NodeKind::Head)) {
    if (node.section == Section::Description) validator.tags.restart_functions();
    check_heading(validator, node);
  }
  if (node.is(NodeKind::Body) && validator.wants(Level::Warning)) check_content(validator, node);
}

void check_paragraph(Validator& validator, Node& node) {
  validator.tags.restart_functions();
  drop_break_before(validator, node);
  if (node.first_child == nullptr) return;
  validator.report(msg::kSkippedArguments, node, {"Pp ", node.first_child->text});
  node.first_child = node.last_child = nullptr;
}

void drop_break_before(Validator& validator, const Node& node) {
  Node* previous = previous_visible(node);
  if (is_break(previous)) drop_break(validator, *previous, " before ", node);
}

}  // namespace eqd::mdoc
