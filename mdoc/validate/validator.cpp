#include "mdoc/validate/validator.h"

#include "mdoc/rules.h"
#include "mdoc/validate/checks.h"
#include "tbl_stub/table.h"

namespace eqd::mdoc {

Validator::Validator(roff::Host& roff_host)
    : host(roff_host),
      context(host.context),
      profile(language_profile(context.options)),
      document(host.tree.document()),
      meta(document.meta),
      tags(context),
      references(context),
      checks_text_(wants(msg::kTabInFill)) {}

void Validator::run() {
  if (document.base_system == BaseSystem::Other) document.base_system = context.options.base_system;
  visit_children(document.root);
  check_document(*this);
  tags.place(*this);
  references.report_missing();
}

// It calls itself only for the cells of a table, and tables do not nest.
void Validator::visit_children(Node& node) {
  edit_below(
      node, [this](Node& inner) { return enter(inner); }, [this](Node& inner) { leave(inner); });
}

void Validator::revisit(Node& node) {
  if (enter(node) == Visit::Children) leave(node);
}

Visit Validator::enter(Node& node) {
  if (node.is_text()) {
    if (checks_text_) check_text(*this, node);
    return Visit::SkipChildren;
  }
  if (is_mdoc_macro(node.macro)) {
    replace_synonym(node);
    tags.enter(node);
  } else if (node.is(NodeKind::TableRow)) {
    tbl::for_each_cell_tree(*node.row, [this](Node& cell) {
      tags.enter_cell(cell);
      visit_children(cell);
      tags.leave_children(cell);
    });
  }
  return Visit::Children;
}

void Validator::leave(Node& node) {
  if (!is_mdoc_macro(node.macro)) {
    if (is_request(node.macro)) roff::validate_request(context, node);
    return;
  }
  tags.leave_children(node);
  // A delimiter closes up only to what shares its macro.
  if (node.first_child != nullptr) {
    node.first_child->flags.closing_delimiter = false;
    node.last_child->flags.opening_delimiter = false;
  }
  if (const auto check = kRules[node.macro].check) check(*this, node);
  if (node.parent == nullptr) return;
  tags.leave(node);
  if (!is_prologue(node)) in_body = true;
}

void Validator::replace_synonym(Node& node) {
  if (node.is(Macro::Lp)) node.macro = Macro::Pp;
  if (!node.is(Macro::Ot)) return;
  check_obsolete(*this, node);
  node.macro = Macro::Ft;
}

Node& Validator::generate(Macro macro, const Node& model) {
  Node& node = context.arena.make<Node>();
  node.kind = NodeKind::Element;
  node.macro = macro;
  node.position = model.position;
  node.section = model.section;
  node.flags.generated = true;
  node.flags.no_fill = model.flags.no_fill;
  node.flags.synopsis = model.flags.synopsis;
  return node;
}

Node& Validator::generate(std::string_view text, const Node& model) {
  Node& node = generate(Macro::None, model);
  node.kind = NodeKind::Text;
  node.text = context.arena.copy(text);
  return node;
}

// mandoc spells each character beyond ASCII as \[uXXXX] before it counts.
Position position_after(Position start, std::string_view text) {
  for (const char c : text) {
    const auto byte = static_cast<unsigned char>(c);
    if (byte < 0x80) start.column += 1;
    if (byte >= 0xC0) start.column += byte >= 0xF0 ? 9 : 8;
  }
  return start;
}

}  // namespace eqd::mdoc
