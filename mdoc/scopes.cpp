#include "mdoc/scopes.h"

#include "mdoc/messages.h"
#include "mdoc/section_names.h"

namespace eqd::mdoc {
namespace {

using enum NodeKind;

bool is_top(const Node& node) { return node.is(Root) || node.is(Cell); }
bool has_ended(const Node& node) { return node.flags.closed || node.flags.end_seen; }
bool is_explicit_block(const Node& node) {
  return node.is(Block) && syntax_of(node.macro).needs_closer;
}

// A heading or an item ends the blocks without a closing macro that do not outrank it.
int rank_of(Macro macro) {
  switch (macro) {
    case Macro::Sh: return 3;
    case Macro::Ss: return 2;
    case Macro::It: return 1;
    default: return 0;
  }
}

bool outranks(const Node& block, Macro macro) { return rank_of(block.macro) > rank_of(macro); }

// The nearest Block or Head around `node`, if its end was seen.
Node* waiting_ancestor(const Node& node) {
  for (Node* outer = node.parent; !is_top(*outer); outer = outer->parent) {
    if (outer->is(Block) || outer->is(Head)) return has_ended(*outer) ? outer : nullptr;
  }
  return nullptr;
}

}  // namespace

Scopes::Scopes(roff::Host& host)
    : context_(host.context), tree_(host.tree), synopsis_register_(host.number_register("nS")) {}

Node& Scopes::open_block(Call call, Attributes* attributes) {
  Node& block = tree_.open(Block, call.macro, call.position);
  block.attributes = attributes;
  return block;
}

void Scopes::close_current() {
  Node& node = tree_.current();
  if (node.is(Block) && node.body() == nullptr) {
    open_part(Body, node.position);
    tree_.close();
  }
  tree_.close();
  if (node.is(Macro::Sh, Head)) enter_section(node);
}

void Scopes::enter_section(Node& head) {
  const Section section = section_of_heading(head);
  tree_.section = head.section = head.parent->section = section;
  for (Node& child : head.children()) child.section = section;
  tree_.synopsis = section == Section::Synopsis;
  synopsis_register_ = tree_.synopsis ? 1 : 0;
}

void Scopes::close_and_release(Node& node) {
  for (Node* next = &node; next != nullptr; next = waiting_ancestor(*next)) {
    close(*next);
    if (next->is(Head) && &tree_.current() == next->parent) {
      open_part(Body, next->position);
      if (next->is(Macro::Sh) || next->is(Macro::Ss)) tree_.fill_override = false;
    }
    if (!next->is(Block) || !next->flags.broken) return;
  }
}

void Scopes::close_all() {
  while (!tree_.at_top()) {
    const Node& node = tree_.current();
    if (is_explicit_block(node)) {
      context_.report(msg::kBlockNotClosed, node.position, {macro_name(node.macro)});
    }
    close_current();
  }
}

Node& Scopes::open_end_marker(Node& body, Macro macro, Position position) {
  Node& block = *body.parent;
  body.flags.end_seen = block.flags.end_seen = true;
  if (block.attributes == nullptr) block.attributes = &context_.arena.make<Attributes>();
  body.attributes = block.attributes;
  body.attributes->ends_at_marker = true;

  Node& marker = tree_.open(Body, macro, position);
  marker.attributes = &context_.arena.make<Attributes>(*body.attributes);
  marker.attributes->ended_body = &body;
  return marker;
}

bool Scopes::must_wait(Node& part, Call call) {
  if (part.flags.closed) return false;
  const Node* inner = &tree_.current();
  while (inner != &part && (has_ended(*inner) || !is_explicit_block(*inner))) inner = inner->parent;
  if (inner == &part) return false;

  for (Node* node = &tree_.current(); node != &part; node = node->parent) node->flags.broken = true;
  if (part.is(Head)) {
    part.flags.end_seen = true;
  } else if (!part.flags.end_seen) {
    context_.report(msg::kBadlyNested, call.position,
                    {macro_name(call.macro), " breaks ", macro_name(inner->macro)});
    if (part.is(Body)) close(open_end_marker(part, call.macro, call.position));
  }
  return true;
}

void Scopes::force_end(Call call, Node& block) {
  context_.report(msg::kBlockBroken, call.position,
                  {macro_name(call.macro), " breaks ", macro_name(block.macro)});
  close_and_release(block);
}

// The first Block from `node` outward that has not ended, or null. Those it passes get broken.
Node* Scopes::open_block_from(Node* node) {
  for (; node != nullptr && !is_top(*node); node = node->parent) {
    if (node->flags.end_seen && !node->flags.closed) node->flags.broken = true;
    if (node->is(Block) && !has_ended(*node)) return node;
  }
  return nullptr;
}

Node* Scopes::make_room_for(Call call) {
  const bool is_item = call.macro == Macro::It;
  const bool is_heading = call.macro == Macro::Sh || call.macro == Macro::Ss;
  Node* in_the_way = nullptr;  // of an item; it is only ended if there is a list outside it
  for (Node* node = &tree_.current(); (node = open_block_from(node)) != nullptr;
       node = node->parent) {
    const bool is_list = is_item && node->is(Macro::Bl);
    if (is_list || !syntax_of(node->macro).needs_closer) {
      if (!is_list && outranks(*node, call.macro)) break;
      if (in_the_way != nullptr) force_end(call, *std::exchange(in_the_way, nullptr));
      if (is_list) return node;
      close_and_release(*node);
    } else if (is_item) {
      in_the_way = node;
    } else if (is_heading) {
      force_end(call, *node);
      // Ending it may have opened the Body that an extended Head was holding back.
      node = &tree_.last();
    } else {
      break;
    }
  }
  return nullptr;
}

Node* Scopes::open_body_of(Macro opener) const {
  for (Node* node = &tree_.current(); !is_top(*node); node = node->parent) {
    if (node->is(opener, Body) && !has_ended(*node) && !is_end_marker(*node)) return node;
  }
  return nullptr;
}

Node* Scopes::end_body(Call closer) {
  const Macro opener = kRules[closer.macro].opener;
  Node* body = open_body_of(opener);
  if (body == nullptr) return nullptr;

  const Node* still_open = nullptr;
  Node* item = nullptr;
  for (Node* node = &tree_.current(); node != body; node = node->parent) {
    if (node->flags.end_seen) node->flags.broken = true;
    if (has_ended(*node) || !node->is(Block)) continue;
    if (node->is(Macro::It)) {
      item = node;
    } else if (node->is(Macro::Nm) || node->is(Macro::Nd)) {
      if (still_open != nullptr) node->flags.broken = node->flags.end_seen = true;
    } else {
      node->flags.broken = true;
      if (still_open == nullptr) still_open = node;
    }
  }
  if (still_open == nullptr || (opener == Macro::Bl && item == nullptr)) {
    close(*body);
    return body->parent;
  }
  context_.report(msg::kBadlyNested, closer.position,
                  {macro_name(opener), " breaks ", macro_name(still_open->macro)});
  if (opener == Macro::Bl) item->flags.broken = item->flags.end_seen = true;
  return &open_end_marker(*body, opener, closer.position);
}

Node* Scopes::open_cell() const {
  Node* cell = nullptr;
  for (Node* node = &tree_.current(); !is_top(*node); node = node->parent) {
    if (has_ended(*node)) continue;
    if (node->is(Macro::It, Body)) cell = node;
    if (node->is(Macro::Bl)) return node->attributes->list == ListType::Column ? cell : nullptr;
  }
  return nullptr;
}

}  // namespace eqd::mdoc
