// .Fn, .Fo and .Fa.
#include "core/text/scan.h"
#include "mdoc/validate/checks.h"
#include "mdoc/validate/validator.h"

namespace eqd::mdoc {
namespace {

void check_function_name(Validator& validator, Node& node) {
  const Node& name = *node.first_child;
  const size_t parenthesis = find_any<'(', ')'>(name.text);
  if (parenthesis < name.text.size()) {
    if (name.text.starts_with('(') && name.text.ends_with(')')) return;  // a pointer
    validator.context.report(msg::kParenthesisInName, position_in(name, parenthesis), {name.text});
  } else if (node.section == Section::Description || node.section == Section::Custom) {
    validator.tags.propose_function(node);
  }
}

}  // namespace

void check_function(Validator& validator, Node& node) {
  check_function_name(validator, node);
  check_parameters(validator, node);
}

void check_function_block(Validator& validator, Node& node) {
  if (!node.is(NodeKind::Head)) return;
  if (node.first_child == nullptr) {
    validator.report(msg::kMissingFunction, node, {"Fo"});
    return;
  }
  if (const Node* excess = node.first_child->next) {
    validator.report(msg::kExcessArguments, *excess, {"Fo ... ", excess->text});
    while (node.last_child != node.first_child) unlink(*node.last_child);
  } else {
    check_trailing_delimiter(validator, node);
  }
  check_function_name(validator, node);
}

void check_parameters(Validator& validator, Node& node) {
  if (!validator.wants(msg::kCommaInArgument)) return;
  for (const Node& word : node.children()) {
    // A function pointer or an initialiser may hold commas.
    const size_t found = find_any<',', '(', '{'>(word.text);
    if (peek(word.text, found) != ',') continue;
    validator.context.report(msg::kCommaInArgument, position_in(word, found), {word.text});
  }
  check_attached_delimiter(validator, node);
}

}  // namespace eqd::mdoc
