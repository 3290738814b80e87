// Which nodes may be tagged, and where the tags of a page end up.
#include "mdoc/normalise/normalise.h"

#include <algorithm>

#include "core/text/scan.h"
#include "tbl_stub/table.h"

namespace eqd::mdoc {
namespace {

using enum Macro;

// The node of a macro that a .Tg before it names.
enum class Carrier : uint8_t {
  None,     // the .Tg stands for itself
  Itself,   // even if it is empty
  Element,  // this and the next two, only if they are not empty
  Head,
  Body,
  Item,  // by the type of the list
};
// Where a chosen node's id goes.
enum class Id : uint8_t { Stays, ToParagraph };
// What links to the id.
enum class Permalink : uint8_t {
  None,
  Itself,
  IfText,      // itself, unless it starts with a macro, which may be a link of its own
  FirstWords,  // the first few in it
  NextWords,   // the first few after it
};

// What a tag does at a macro.
struct TagRule {
  Macro macro = None;
  Carrier carrier = Carrier::None;
  Id id = Id::ToParagraph;
  Permalink permalink = Permalink::Itself;
};

constexpr TagRule kPlacementRows[] = {
    {Sh, Carrier::Head, Id::Stays},
    {Ss, Carrier::Head, Id::Stays},
    {Pp, Carrier::Itself, Id::Stays, Permalink::NextWords},
    {Bd, Carrier::Body, Id::Stays, Permalink::FirstWords},
    {D1, Carrier::Body, Id::Stays, Permalink::FirstWords},
    {Dl, Carrier::Body, Id::Stays, Permalink::FirstWords},
    {Bl, Carrier::Body, Id::Stays, Permalink::None},
    {It, Carrier::Item, Id::Stays, Permalink::IfText},
    {Tg, Carrier::None, Id::ToParagraph, Permalink::None},
    {Fo, Carrier::Head},
    {Cm, Carrier::Element},
    {Dv, Carrier::Element},
    {Em, Carrier::Element},
    {Er, Carrier::Element},
    {Ev, Carrier::Element},
    {Fl, Carrier::Element},
    {Fn, Carrier::Element},
    {Ic, Carrier::Element},
    {Li, Carrier::Element},
    {Ms, Carrier::Element},
    {No, Carrier::Element},
    {Sy, Carrier::Element},
};
constexpr MacroTable<TagRule> kPlacements(kPlacementRows);

Node* if_filled(Node* node) {
  return node == nullptr || node->first_child == nullptr ? nullptr : node;
}

// What holds an item's id: the row of a table, the label if it is printed, or else `body`.
Node* id_holder_of_item(Node& block, Node* body) {
  const ListType type = list_of(block).list;
  if (type == ListType::Column) return &block;
  return has_item_heads(type) ? block.head() : body;
}

Node* carrier_in(Node& node) {
  switch (kPlacements[node.macro].carrier) {
    case Carrier::None: return nullptr;
    case Carrier::Itself: return &node;
    case Carrier::Element: return if_filled(&node);
    case Carrier::Head: return node.is(NodeKind::Block) ? if_filled(node.head()) : nullptr;
    case Carrier::Body: return node.is(NodeKind::Block) ? if_filled(node.body()) : nullptr;
    case Carrier::Item:
      if (!node.is(NodeKind::Block)) return &node;
      return id_holder_of_item(node, if_filled(&last_body(node)));
  }
  return nullptr;
}

Node* next_in_source(const Node& start) {
  const Node* node = &start;
  while (node != nullptr && node->next == nullptr) node = node->parent;
  return node == nullptr ? nullptr : node->next;
}

// Whether the macro starts an item, or is an alternative after a bar in one.
bool leads_item(const Node& node) {
  const Node* previous = node.previous;
  if (previous != nullptr && !(previous->is_text() && previous->text == "|")) return false;
  const Node& parent = *node.parent;
  if (parent.is(It)) return true;
  return parent.is(Xo) && parent.parent->previous == nullptr && parent.parent->parent->is(It);
}

bool defines_term(const Node& node) {
  static constexpr Macros kTerms{Cm, Dv, Em, Ev, Fl, Ic, Li, Ms, No, Sy, Va};
  if (!node.is(Er)) return kTerms.has(node.macro) && leads_item(node);
  const Node& parent = *node.parent;
  const Node& holder = parent.is(Bq) ? *parent.parent->parent : parent;
  return node.section == Section::Errors && holder.is(It);
}

// The node is an .Fn, or the Head of an .Fo.
bool describes_function(const Node& node) {
  return (node.section == Section::Description || node.section == Section::Custom) &&
         !has_any<'(', ')'>(node.first_child->text);
}

// A paragraph has room for one id, and the first that asks gets it.
void give_id_to_paragraph(Arena& arena, Node& node, Node& start) {
  const bool is_part_of_item = start.is(It) && !start.is(NodeKind::Block);
  Node& holder = is_part_of_item ? *id_holder_of_item(*start.parent, &start) : start;
  if (holder.tag != nullptr) return;
  holder.tag = &arena.make<std::string_view>(tag_term(node));
  holder.flags.anchor = true;
  node.flags.anchor = false;
  if (node.is(Tg)) node.flags.hidden = true;
}

// The link is the words that it takes to fill five bytes; the others become a Text of their own.
void link_first_words(Outline& page, Node* text, const Node& anchor) {
  constexpr size_t kLeastBytes = 5;
  if (text == nullptr || !text->is_text() || text->text.empty() || text->text[0] == ' ') return;
  const size_t space = text->text.find(' ', kLeastBytes);
  if (space != std::string_view::npos && space + 1 < text->text.size()) {
    Node& rest = page.generate(tail(text->text, space + 1), *text);
    rest.flags = text->flags;
    rest.flags.starts_line = false;
    insert_after(*text, rest);
    text->text = text->text.substr(0, space);
  }
  text->tag = &page.context.arena.make<std::string_view>(tag_term(anchor));
  text->flags.permalink = true;
}

void add_permalink(Outline& page, Node& node) {
  switch (kPlacements[node.macro].permalink) {
    case Permalink::None: break;
    case Permalink::Itself: node.flags.permalink = true; break;
    case Permalink::IfText:
      node.flags.permalink = node.first_child == nullptr || node.first_child->is_text();
      break;
    case Permalink::FirstWords: link_first_words(page, node.first_child, node); break;
    case Permalink::NextWords: link_first_words(page, node.next, node); break;
  }
}

// `paragraph` is the start of the one in hand: a .Pp, or an .It or a part of one. It is null once a
// heading, a display or the end of a list has come between.
void place_below(Outline& page, Node& parent, Node* paragraph) {
  static constexpr Macros kBounds{Bd, D1, Dl, It, Pp, Sh, Ss};
  for (Node* node = parent.first_child; node != nullptr; node = node->next) {
    if (node->is_text()) continue;
    if (kBounds.has(node->macro)) paragraph = node->is(Pp) || node->is(It) ? node : nullptr;
    if (node->flags.anchor) {
      if (kPlacements[node->macro].id == Id::ToParagraph && paragraph != nullptr) {
        give_id_to_paragraph(page.context.arena, *node, *paragraph);
      }
      add_permalink(page, *node);
    }
    if (node->is(NodeKind::TableRow)) {
      tbl::for_each_cell_tree(*node->row, [&](Node& cell) { place_below(page, cell, nullptr); });
    } else if (node->flags.holds_anchor) {
      place_below(page, *node, paragraph);
    }
    if (node->is(Bl) && (node->is(NodeKind::Block) || is_end_marker(*node))) paragraph = nullptr;
  }
}

}  // namespace

const Node* term_of_tag(const Node& macro) {
  const Node* term = macro.first_child;
  if (const Node* next = term == nullptr ? next_in_source(macro) : nullptr) {
    term = next->first_child;
  }
  return term != nullptr && term->is_text() && !term->text.empty() ? term : nullptr;
}

size_t usable_size(std::string_view term) {
  const auto is_unusable = [](char c) { return !is_graphic(c) || c == '\\'; };
  return static_cast<size_t>(std::ranges::find_if(term, is_unusable) - term.begin());
}

const Node* usable_term_of(const Node& macro) {
  const Node* term = term_of_tag(macro);
  return term != nullptr && usable_size(term->text) == term->text.size() ? term : nullptr;
}

void Tags::declare(Node& macro) {
  const Node* term = usable_term_of(macro);
  if (term == nullptr) return unlink(macro);
  Node* next = next_in_source(macro);
  Node* carrier = next == nullptr || next->flags.anchor ? nullptr : carrier_in(*next);
  index_.propose(carrier == nullptr ? macro : *carrier, term->text, {Evidence::Declared});
  macro.flags.hidden = carrier != nullptr;
}

// The first function of a paragraph is its subject, and each later one is less so.
void Tags::propose_terms() {
  uint32_t functions = 0;
  page_.for_each([&](Node& node) {
    const bool is_head = node.is(NodeKind::Head);
    if (is_head && (node.is(Sh) || node.is(Ss))) {
      page_.document.headings.push_back(page_.context.arena, &node);
      index_.propose_heading(node);
      if (node.is(Sh) && node.section == Section::Description) functions = 0;
    } else if (node.first_child == nullptr) {
      if (node.is(Pp)) functions = 0;
    } else if (defines_term(node)) {
      index_.propose_own_text(node, {Evidence::Defined});
    } else if (node.is(Em) || node.is(Sy)) {
      index_.propose_own_text(node, {Evidence::Mentioned});
    } else if ((node.is(Fn) || (is_head && node.is(Fo))) && describes_function(node)) {
      index_.propose_own_text(node, {Evidence::Defined, functions++});
    }
  });
}

// Rewrites only ever move a node up, so what holds an anchor now includes what will hold it then.
void Tags::choose() {
  propose_terms();
  index_.choose();
  for (const TagIndex::Candidate& candidate : index_.candidates()) {
    Node* holder = candidate.node->flags.anchor ? candidate.node->parent : nullptr;
    for (; holder != nullptr && !holder->flags.holds_anchor; holder = holder->parent) {
      holder->flags.holds_anchor = true;
    }
  }
}

void Tags::place() { place_below(page_, page_.document.root, nullptr); }

}  // namespace eqd::mdoc
