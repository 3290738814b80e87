// The macros whose content is their own line, or the next.

#include "core/text/text.h"
#include "man/macros.h"
#include "man/messages.h"
#include "man/parser.h"

namespace eqd::man {

void Parser::element(Call& call) {
  roff::Line& line = call.line;
  const bool sets_font = kRules[call.macro].takes_next_line != NextLine::Never;
  if (sets_font && line.at_end() && !tree_.may_nest(call.position)) return;
  Node& node = tree_.open(NodeKind::Element, call.macro, call.position);
  if (call.macro == Macro::EX || call.macro == Macro::EE) tree_.no_fill = call.macro == Macro::EX;

  if (sets_font && line.at_end()) {
    if (awaiting_element_ == nullptr) awaiting_element_ = &node;
    return;
  }
  if (sets_font) add_joined_arguments(line);
  while (!line.at_end()) {
    if (call.macro == Macro::PD && node.first_child != nullptr) {
      context_.report(msg::kExcessArguments, line.position(), {"PD ... ", line.rest()});
      break;
    }
    add_argument(line);
  }
  Node* last = node.last_child;
  if (last != nullptr) last->flags.ends_sentence = ends_sentence(last->text);
  tree_.close();
  if (sets_font) end_line_scopes("", call.position);
}

void Parser::add_joined_arguments(roff::Line& line) {
  Node& node = add_argument(line);
  ArenaText joined(node.text);
  while (!line.at_end()) {
    joined.append(context_.arena, " ");
    joined.append(context_.arena, host_.translate(host_.read_argument(line)));
  }
  node.text = joined.view();
}

}  // namespace eqd::man
