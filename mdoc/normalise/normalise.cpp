// The list of the rewrites, and those that move and drop nodes.
#include "mdoc/normalise/normalise.h"

#include <algorithm>
#include <vector>

#include "mdoc/checks/checks.h"

namespace eqd::mdoc {
namespace {

using enum Macro;

constexpr Macros kListed([](Macro macro) { return is_mdoc_macro(macro) || is_request(macro); });

// A delimiter closes up only to what shares its macro.
void loosen_outer_delimiters(const Node& node) {
  if (node.first_child == nullptr || !is_mdoc_macro(node.macro)) return;
  node.first_child->flags.closing_delimiter = false;
  node.last_child->flags.opening_delimiter = false;
}

// ".Fl Fl long" is one flag.
void merge_long_flag(Arena& arena, Node& flag) {
  Node* dash = flag.previous;
  if (dash == nullptr || !dash->is(Fl) || dash->first_child != nullptr) return;
  if (flag.first_child == nullptr || flag.flags.starts_line) return;
  flag.first_child->text = arena.join({"\\-", flag.first_child->text});
  unlink(*dash);
}

// A word after .Sm that is no switch is text.
void release_stray_word(Node& spacing) {
  Node* word = spacing.first_child;
  if (word == nullptr || is_switch(*word)) return;
  unlink(*word);
  insert_after(spacing, *word);
}

// In prose, a line may break after a hyphen.
void mark_prose(Node& node) {
  for (Node& word : node.children()) word.flags.hyphens_break = word.is_text();
}

// Gives each macro the one form in which writers know it, with only the arguments that it uses.
void settle_arguments(Outline& page, Tags& tags) {
  page.for_each([&](Node& node) {
    loosen_outer_delimiters(node);
    const bool is_head = node.is(NodeKind::Head);
    switch (node.macro) {
      case Ot: node.macro = Ft; return;
      case Lp: node.macro = Pp; [[fallthrough]];
      case Pp: return keep_arguments(node, 0);
      case Bl: return is_head ? keep_arguments(node, 0) : void();
      case Fo: return is_head ? keep_arguments(node, 1) : void();
      case Fl: return merge_long_flag(page.context.arena, node);
      case Sm: return release_stray_word(node);
      case Tg: return tags.declare(node);
      case Sh:
      case Ss: return is_head ? mark_prose(node) : void();
      case D1:
      case Nd: return node.is(NodeKind::Body) ? mark_prose(node) : void();
      case RefB:
      case RefN:
      case RefO:
      case RefR:
      case RefT:
      case Sx: return mark_prose(node);
      default: return;
    }
  });
}

Node* trailing_break(const Node& block) {
  Node* last = block.is(NodeKind::Block) ? last_body(block).last_child : nullptr;
  return last != nullptr && (last->is(Pp) || last->is(br)) ? last : nullptr;
}

// A list starts with its first item. Macros that only change state may stay before that.
void lift_content_before_items(Outline& page, Node& body) {
  const Node* last = nullptr;
  for (const Node* node = first_visible_child(body); node != nullptr && !node->is(It);) {
    last = std::exchange(node, next_visible(*node));
  }
  for (bool is_done = last == nullptr; !is_done;) {
    Node& node = *body.first_child;
    is_done = &node == last;
    page.drop(node, Edit::Kind::MovedBeforeList);
    insert_before(*body.parent, node);
  }
}

// A break that ends an item is idle if the next item brings its own space. One that ends the last
// item belongs after the list.
void clear_ends_of_items(Outline& page, Node& list) {
  const bool spaces_items = !list.attributes->compact && list.attributes->list != ListType::Column;
  Node* const end = list.next;
  for (const Node& item : list.body()->children()) {
    if (item.next != nullptr && !spaces_items) continue;
    while (Node* last = trailing_break(item)) {
      const bool is_idle = item.next != nullptr;
      page.drop(*last, is_idle ? Edit::Kind::IdleBefore : Edit::Kind::MovedAfterList, &item);
      if (!is_idle) insert_after(list, *last);
    }
  }
  for (Node* moved = list.next; moved != end;) {
    page.drop_idle_breaks(*std::exchange(moved, moved->next));
  }
}

// A paragraph break at the end of a synopsis belongs between it and the next.
void lift_trailing_paragraph(Node& synopsis) {
  Node* last = trailing_break(synopsis);
  if (last == nullptr || !last->is(Pp)) return;
  unlink(*last);
  insert_after(synopsis, *last);
}

// As in mandoc, the first part has no say in how the title is set.
void sort_reference(Node& body) {
  std::vector<Node*> parts;
  for (Node& part : body.children()) {
    if (!parts.empty() && (part.is(RefB) || part.is(RefJ))) body.attributes->quote_title = true;
    parts.push_back(&part);
    unlink(part);
  }
  std::ranges::stable_sort(parts, {}, [](const Node* part) { return place_in_reference(*part); });
  for (Node* part : parts) append_child(body, *part);
}

bool is_empty_row(const Node& item) {
  const Node& first_cell = *item.body();
  return list_of(item).list == ListType::Column && first_cell.first_child == nullptr &&
         first_cell.next == nullptr;
}

void arrange_block(Outline& page, Node& block) {
  if (is_bare_display(block)) {
    lift_body(block);
    return unlink(block);
  }
  const bool is_spaced = block.is(It) ? !list_of(block).compact
                                      : block.attributes == nullptr || !block.attributes->compact;
  if (is_spaced) page.drop_idle_breaks(block);
  if (block.is(Bl)) clear_ends_of_items(page, block);
  if (block.is(It) && is_empty_row(block)) unlink(block);
}

void arrange_body(Outline& page, Node& body) {
  if (body.is(Sh) || body.is(Ss)) page.trim_breaks(body);
  if (body.is(Bl)) lift_content_before_items(page, body);
  if (is_bare_display(body) && is_end_marker(body)) unlink(body);
}

// Puts each node where it prints, and drops those that would print nothing or only idle space.
// Whether a break is idle depends on what has become of its neighbours, so this is one pass.
// Returns the Bodies of .Rs, whose parts the checks must see in the order of the source.
std::vector<Node*> arrange(Outline& page) {
  std::vector<Node*> references;
  page.for_each([&](Node& node) {
    const bool is_block = node.is(NodeKind::Block);
    switch (node.macro) {
      case br:
      case sp:
      case Pp: return page.drop_idle_breaks(node);
      case ft: return page.settle_font(node);
      case Nm: return lift_trailing_paragraph(node);
      case Bk: return is_block && node.body()->first_child == nullptr ? unlink(node) : void();
      case Rs: return node.is(NodeKind::Body) ? references.push_back(&node) : void();
      case Bd:
      case Bl:
      case It:
      case Sh:
      case Ss:
        if (node.is(NodeKind::Body)) arrange_body(page, node);
        return is_block ? arrange_block(page, node) : void();
      default: return;
    }
  });
  return references;
}

}  // namespace

void normalise(roff::Host& host) {
  Outline page(host, kListed, is_suspect);
  Tags tags(page);
  read_attributes(page);
  Findings findings(page,
                    {&kPageChecks, &kSectionChecks, &kBlockChecks, &kWordChecks, &kRequestChecks});
  settle_arguments(page, tags);
  supply_words(page);
  tags.choose();
  const std::vector<Node*> references = arrange(page);
  page.document.has_body = first_content(page.document) != nullptr;
  findings.finish();
  for (Node* body : references) sort_reference(*body);
  tags.place();
}

const Node* first_content(const Document& document) {
  const Node* node = document.root.first_child;
  while (node != nullptr && (node->is(NodeKind::Comment) || is_prologue(*node))) node = node->next;
  return node;
}

size_t place_in_reference(const Node& part) {
  static constexpr Macro kOrder[] = {RefA, RefT, RefB, RefI, RefJ, RefR, RefN,
                                     RefV, RefU, RefP, RefQ, RefC, RefD, RefO};
  const Macro* found = std::ranges::find(kOrder, part.macro);
  return found == std::end(kOrder) ? 0 : static_cast<size_t>(found - kOrder) + 1;
}

}  // namespace eqd::mdoc
