#include "man/next_line.h"

#include "core/settings/profile.h"
#include "man/blocks.h"
#include "man/messages.h"

namespace eqd::man {
namespace {

void drop(Context& context, TreeBuilder& tree, Node& node, std::string_view obstacle) {
  context.report(msg::kLineScopeBroken, node.position,
                 {obstacle, " breaks ", macro_name(node.macro)});
  tree.close(node);
  unlink(node);
}

// An unfinished Head has words if its last line ended in \c.
bool has_words(const Node& head) {
  const Node* last = head.last_child;
  if (last == nullptr || is_request(last->macro)) return false;
  if (last->last_child != nullptr) last = last->last_child;
  return last->is_text() && last->text.find("\\c") != std::string_view::npos;
}

}  // namespace

void drop_unfinished(Context& context, TreeBuilder& tree, Role role, std::string_view name) {
  if (role == Role::Words || role == Role::Setting) return;
  // Of several fonts, only the last lacks content: each of the others holds the next.
  while (is_unfinished_font(tree.current())) {
    drop(context, tree, tree.current(), name);
    if (!language_profile(context.options).breaks_waiting_fonts_together) break;
  }
  close_fonts(tree);

  const Node& head = tree.current();
  if (role == Role::Phrase || !head.is(NodeKind::Head)) return;
  if (context.repairs(Repair::UnfinishedTags) && has_words(head)) {
    begin_body(tree, head.position);
  } else {
    drop(context, tree, *head.parent, name);
  }
}

void close_fonts(TreeBuilder& tree) {
  while (is_unfinished_font(tree.current())) tree.close();
}

void complete_statement(TreeBuilder& tree, Position position) {
  close_fonts(tree);
  if (tree.current().is(NodeKind::Head)) begin_body(tree, position);
}

void drop_unfinished_at_end(Context& context, TreeBuilder& tree) {
  while (is_unfinished_font(tree.current())) drop(context, tree, tree.current(), "EOF");
  drop_unfinished(context, tree, Role::Structure, "EOF");
}

}  // namespace eqd::man
