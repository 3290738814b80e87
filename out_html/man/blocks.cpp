// Sections, paragraphs and lists.
#include <cstdint>

#include "man/tree.h"
#include "out_html/frame.h"
#include "out_html/indents.h"
#include "out_html/man/describer.h"

namespace eqd::html {
namespace {

constexpr Tag kTagList = tag::kDl.of_class("Bl-tag");
constexpr Tag kBulletList = tag::kUl.of_class("Bl-bullet");
constexpr Tag kDashList = tag::kUl.of_class("Bl-dash");

// Neighbouring items of one kind make a list.
enum class ItemType : uint8_t { None, Tagged, Indented, Bullet, Star, Dash };

// In mandoc's HTML, the other bullets are terms, and stand alone on the line above their text.
bool lists_all_bullets(const Prose& prose) { return prose.context().repairs(Repair::HtmlBullets); }

bool is_bullet(std::string_view text, const Prose& prose) {
  if (text == "\\[bu]") return prose.profile().knows_bracketed_bullet || lists_all_bullets(prose);
  return text == "\\(bu" || ((text == "\u2022" || text == "\\[u2022]") && lists_all_bullets(prose));
}

ItemType type_of(const Node* block, const Prose& prose) {
  if (block == nullptr) return ItemType::None;
  if (block->is(Macro::TP) || block->is(Macro::TQ)) return ItemType::Tagged;
  if (!block->is(Macro::IP)) return ItemType::None;
  const Node* tag = block->head()->first_child;
  const std::string_view text = tag == nullptr ? "" : tag->text;
  return is_bullet(text, prose) ? ItemType::Bullet
         : text == "*"          ? ItemType::Star
         : text == "\\-"        ? ItemType::Dash
                                : ItemType::Indented;
}

// For mandoc, a bullet makes a <ul> only where two items in a row have it.
const Tag& list_for(const Node& first, const Prose& prose) {
  const ItemType type = type_of(&first, prose);
  if (type == ItemType::Tagged || type == ItemType::Indented) return kTagList;
  if (type == ItemType::Bullet && lists_all_bullets(prose)) return kBulletList;
  if (type_of(next_visible(first), prose) != type) return kTagList;
  return type == ItemType::Dash ? kDashList : kBulletList;
}

}  // namespace

void ManDescriber::part(const Tag& tag, const Node& part) {
  enter(part);
  anchors_.element(tag, Gap::None, part, [&] { describe_from(part.first_child); });
}

void ManDescriber::section(const Node& block) {
  const bool is_main = block.is(Macro::SH);
  prose_.block(is_main ? tag::kSection : tag::kSubsection, [&] {
    part(heading_tag(prose_.profile(), !is_main), *block.head());
    const Node& body = *block.body();
    enter(body);
    describe_from(body.first_child);
  });
}

void ManDescriber::paragraph(const Node& block) {
  prose_.block(tag::kGroup, [&] {
    const Node& body = *block.body();
    enter(*block.head());
    enter(body);
    if (body.first_child != nullptr && !body.first_child->flags.no_fill) {
      block.is(Macro::PP) ? prose_.single(tag::kParagraph)
                          : prose_.single(tag::kP, {{"class", "Pp HP"}});
    }
    describe_from(body.first_child);
  });
}

const Node& ManDescriber::list(const Node& first) {
  const ItemType type = type_of(&first, prose_);
  const Tag& tag = list_for(first, prose_);
  const Node* last = &first;
  enter(first);
  prose_.block(tag, [&] {
    item(first, &tag == &kTagList);
    for (const Node* next = nullptr; type_of(next = next_visible(*last), prose_) == type;
         last = next) {
      for (const Node* node = last->next; node != next; node = node->next) describe(*node);
      enter(*next);
      if (next->flags.no_fill || last->next != next) prose_.boundary(ItemKind::ParagraphEnd);
      item(*next, &tag == &kTagList);
    }
  });
  return *last;
}

void ManDescriber::item(const Node& block, bool has_term) {
  const Node& head = *block.head();
  enter(head);
  if (has_term) {
    anchors_.element(tag::kDt, Gap::None, head, [&] {
      if (!head.is(Macro::IP)) return describe_from(man::first_of_tag(head));
      if (head.first_child != nullptr) describe(*head.first_child);
    });
  }
  part(has_term ? tag::kDd : tag::kLi, *block.body());
}

void ManDescriber::relative_indent(const Node& block) {
  prose_.boundary(ItemKind::ParagraphEnd);
  enter(*block.head());
  const Node& body = *block.body();
  enter(body);
  prose_.element(tag::kIndented, Gap::None, {{"style", inset_style(prose_, block)}},
                 [&] { describe_from(body.first_child); });
}

void ManDescriber::synopsis(const Node& block) {
  const Node& head = *block.head();
  const auto name = [&] { prose_.block(tag::kName, [&] { describe_from(head.first_child); }); };
  prose_.block(tag::kSynopsis, [&] {
    prose_.block(tag::kTr, [&] {
      enter(head);
      prose_.block(tag::kTd, name);
      part(tag::kTd, *block.body());
    });
  });
}

void ManDescriber::default_tabs(const Node& /*element*/) { prose_.set_tab_stops(kHalfInchStops); }

}  // namespace eqd::html
