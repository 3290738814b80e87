// .Tg, and where the tags of a page end up.
#include "mdoc/validate/tags.h"

#include "mdoc/validate/checks.h"
#include "mdoc/validate/validator.h"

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
struct Placement {
  Macro macro = None;
  Carrier carrier = Carrier::None;
  Id id = Id::ToParagraph;
  Permalink permalink = Permalink::Itself;
};

constexpr Placement kPlacementRows[] = {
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
constexpr MacroTable<Placement> kPlacements(kPlacementRows);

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

bool is_valid_term(Validator& validator, const Node& macro, const Node* term) {
  if (term == nullptr || !term->is_text() || term->text.empty()) {
    validator.report(msg::kEmptyMacro, macro, {"Tg"});
    return false;
  }
  size_t end = 0;
  while (end < term->text.size() && is_graphic(term->text[end]) && term->text[end] != '\\') ++end;
  if (end == term->text.size()) return true;
  validator.context.report(msg::kBadTag, position_in(*term, end), {"Tg ", term->text});
  return false;
}

// A paragraph has room for one id, and the first that asks gets it. One that validation has
// dropped has none.
void give_id_to_paragraph(Arena& arena, Node& node, Node& start) {
  if (start.parent == nullptr) return;
  const bool is_part_of_item = start.is(It) && !start.is(NodeKind::Block);
  Node& holder = is_part_of_item ? *id_holder_of_item(*start.parent, &start) : start;
  if (holder.tag != nullptr) return;
  holder.tag = &arena.make<std::string_view>(tag_term(node));
  holder.flags.anchor = true;
  node.flags.anchor = false;
  if (node.is(Tg)) node.flags.hidden = true;
}

// The link is the words that it takes to fill five bytes; the others become a Text of their own.
void link_first_words(Validator& validator, Node* text, const Node& anchor) {
  constexpr size_t kLeastBytes = 5;
  if (text == nullptr || !text->is_text() || text->text.empty() || text->text[0] == ' ') return;
  const size_t space = text->text.find(' ', kLeastBytes);
  if (space != std::string_view::npos && space + 1 < text->text.size()) {
    Node& rest = validator.generate(tail(text->text, space + 1), *text);
    rest.flags = text->flags;
    rest.flags.starts_line = false;
    insert_after(*text, rest);
    text->text = text->text.substr(0, space);
  }
  text->tag = &validator.context.arena.make<std::string_view>(tag_term(anchor));
  text->flags.permalink = true;
}

void add_permalink(Validator& validator, Node& node) {
  switch (kPlacements[node.macro].permalink) {
    case Permalink::None: break;
    case Permalink::Itself: node.flags.permalink = true; break;
    case Permalink::IfText:
      node.flags.permalink = node.first_child == nullptr || node.first_child->is_text();
      break;
    case Permalink::FirstWords: link_first_words(validator, node.first_child, node); break;
    case Permalink::NextWords: link_first_words(validator, node.next, node); break;
  }
}

}  // namespace

void check_manual_tag(Validator& validator, Node& node) {
  Node* next = next_in_source(node);
  const Node* term = node.first_child;
  if (term == nullptr && next != nullptr) term = next->first_child;
  const bool valid = is_valid_term(validator, node, term);
  if (node.first_child != node.last_child) {
    const Node& excess = *node.first_child->next;
    validator.report(msg::kExcessArguments, excess, {"Tg ... ", excess.text});
  }
  if (!valid) {
    unlink(node);
    return;
  }
  Node* carrier = next == nullptr || next->flags.anchor ? nullptr : carrier_in(*next);
  validator.tags.propose(carrier == nullptr ? node : *carrier, term->text, {Evidence::Declared});
  node.flags.hidden = carrier != nullptr;
}

// A display without options is replaced by its content, and so bounds nothing. Nor does the
// start of a list, because what precedes its first item is moved out.
void Tags::begin_paragraph(Node& node) {
  if (node.is(Bd) && node.attributes->options.empty()) return;
  set_paragraph(*node.parent, node.is(Pp) || node.is(It) ? &node : nullptr);
}

void Tags::set_paragraph(const Node& container, Node* start) {
  if (!paragraphs_.empty() && paragraphs_.back().container == &container) {
    paragraphs_.back().start = start;
  } else {
    paragraphs_.push_back({&container, start});
  }
}

void Tags::place(Validator& validator) {
  choose();
  // Only those that were chosen: a node may also get flags.anchor below, as a paragraph.
  std::erase_if(found_, [](const Found& found) { return !found.node->flags.anchor; });
  for (const auto [node, paragraph] : found_) {
    if (kPlacements[node->macro].id == Id::ToParagraph && paragraph != nullptr) {
      give_id_to_paragraph(validator.context.arena, *node, *paragraph);
    }
    add_permalink(validator, *node);
  }
}

}  // namespace eqd::mdoc
