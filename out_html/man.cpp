// man(7) as mandoc shows it in HTML.
#include <cstdint>
#include <optional>
#include <utility>

#include "core/tree/document.h"
#include "core/tree/macro.h"
#include "man/tree.h"
#include "out_html/anchors.h"
#include "out_html/describer.h"
#include "out_html/prose.h"
#include "out_html/setter/setter.h"

namespace eqd::html {
namespace {

using enum Macro;

constexpr Tag kTagList = tag::kDl.of_class("Bl-tag");
constexpr Tag kBulletList = tag::kUl.of_class("Bl-bullet");
constexpr Tag kDashList = tag::kUl.of_class("Bl-dash");

// Neighbouring items of one kind make a list.
enum class ItemType : uint8_t { None, Tagged, Indented, Bullet, Star, Dash };

// In mandoc's HTML, the other bullets are terms, and stand alone on the line above their text.
bool lists_all_bullets(const Prose& prose) { return prose.context().repairs("html-bullets"); }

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

bool is_link(const Node& node) { return node.is(Macro::UR) || node.is(Macro::MT); }

// Each paragraph, item and inset sets the indent anew, as in groff.
bool ends_indent(const Node* node) {
  return node == nullptr || node->is(Macro::in) || (node->is(NodeKind::Block) && !is_link(*node));
}

// Whether a <pre> goes on from before the request to the end of its indent.
bool is_inside_display(const Node& request) {
  if (request.previous == nullptr || !request.previous->flags.no_fill) return false;
  for (const Node* node = request.next; !ends_indent(node); node = node->next) {
    if (!node->flags.no_fill || node->is(NodeKind::TableRow)) return false;
  }
  return request.flags.no_fill;
}

bool only_ends_display(const Node* node) {
  return node != nullptr && (node->is(Macro::fi) || node->is(Macro::EE)) && node->flags.no_fill &&
         node->first_child == nullptr;
}

// The indent of what follows a request. It is the margin of a <div>, but a display that it
// changes in stays one <pre>, whose lines are moved.
class Indenter {
 public:
  explicit Indenter(Prose& prose) : prose_(prose) {}

  // Returns whether that has ended a <div> or started one.
  bool follow(const Node& request) {
    const std::optional<int> wanted =
        request.first_child == nullptr ? previous_ : indent_after(prose_, request, indent_);
    previous_ = std::exchange(indent_, wanted.value_or(indent_));
    const bool keeps_margin =
        indent_ == margin_ || (indent_ > margin_ && is_inside_display(request));
    set(keeps_margin ? margin_ : indent_, keeps_margin ? indent_ - margin_ : 0);
    if (keeps_margin && !request.flags.no_fill) prose_.move(ItemKind::NextIndent, 0);
    return !keeps_margin;
  }
  void finish() { set(0, 0); }

  int indent() const { return indent_; }

 private:
  void set(int margin, int line_indent) {
    if (std::exchange(line_indent_, line_indent) != line_indent)
      prose_.move(ItemKind::Indent, line_indent);
    if (margin == margin_) return;
    if (std::exchange(margin_, margin) != 0) prose_.end(tag::kMoved);
    if (margin == 0) return;
    const Property style{"style", margin_style(prose_.arena(), margin)};
    prose_.start(tag::kMoved, Gap::None, {&style, 1});
  }

  Prose& prose_;
  int indent_ = 0;
  int previous_ = 0;  // which a request with no argument returns to
  int margin_ = 0;
  int line_indent_ = 0;
};

constexpr Tag kOption = tag::kSpan.of_class("Op");

class ManDescriber final : public Describer {
 public:
  ManDescriber(Prose& prose, Anchors& anchors) : prose_(prose), anchors_(anchors) {}

  void describe_page(const Document& document) {
    const Metadata& meta = document.meta;
    const std::string_view title = prose_.arena().join({meta.title, "(", meta.section, ")"});
    describe_frame(prose_, document, {title, title, meta.volume},
                   [&] { describe_from(document.root.first_child); });
  }

  void describe(const Node& node) override;
  void describe_cell(const Node& cell) override { describe_from(cell.first_child); }

  // What the rows of the table name. Each takes its Block or Element.
  void nothing(const Node& /*node*/) {}

  void section(const Node& block) {
    const bool is_main = block.is(Macro::SH);
    prose_.block(is_main ? tag::kSection : tag::kSubsection, [&] {
      part(heading_tag(prose_.profile(), !is_main), *block.head());
      const Node& body = *block.body();
      enter(body);
      describe_from(body.first_child);
    });
  }

  void paragraph(const Node& block) {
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

  void relative_indent(const Node& block) {
    prose_.boundary(ItemKind::ParagraphEnd);
    enter(*block.head());
    const Node& body = *block.body();
    enter(body);
    prose_.element(tag::kIndented, Gap::None, {{"style", inset_style(prose_, block)}},
                   [&] { describe_from(body.first_child); });
  }

  void synopsis(const Node& block) {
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

  void default_tabs(const Node& /*element*/) { prose_.set_tab_stops(kHalfInchStops); }

  // Where no block can stand, it only breaks the line.
  void indent(const Node& /*element*/) { prose_.single(tag::kBr); }

  void font(const Node& element) {
    const auto words = [&] { describe_from(element.first_child); };
    const auto bold_words = [&] { prose_.element(tag::kB, Gap::Space, words); };
    switch (element.macro) {
      case Macro::B: return bold_words();
      case Macro::I: return prose_.element(tag::kI, Gap::Space, words);
      case Macro::SM: return prose_.element(tag::kSmall, Gap::Space, words);
      case Macro::SB: return prose_.element(tag::kSmall, Gap::Space, bold_words);
      default: return words();
    }
  }

  // Words after .EX or .EE are a phrase at the edge of the <pre>. So those of .EX interrupt the
  // paragraph before them, and those of .EE start none.
  void example(const Node& element) {
    const Node* words = element.first_child;
    if (words == nullptr || words->flags.no_fill == element.flags.no_fill)
      return describe_from(words);
    if (element.is(Macro::EE)) note_origin(*words);
    prose_.element(tag::kUnnamed, Gap::None, [&] { describe_from(words); });
  }

  void alternating(const Node& element) {
    const std::array<Font, 2> fonts = man::alternating_fonts(element.macro);
    size_t turn = 0;
    for (const Node& argument : element.children()) {
      text_in(fonts[turn % 2], argument.text, turn == 0 ? Gap::Space : Gap::None);
      ++turn;
    }
  }

  // The closing bracket is inside the element, and the opening one is not.
  void option(const Node& element) {
    prose_.text("[");
    prose_.element(kOption, Gap::None, [&] {
      if (const Node* key = element.first_child) {
        text_in(Font::Bold, key->text, Gap::None);
        if (key->next != nullptr) text_in(Font::Italic, key->next->text, Gap::Space);
      }
      prose_.text("]", Gap::None);
    });
  }

  void reference(const Node& element) {
    const man::ManualReference reference = man::reference_of(element);
    const Address address = manual_address(prose_.context(), reference.name, reference.section);
    const Property label = manual_label(prose_, reference.name, reference.section);
    prose_.element(tag::kManualLink, Gap::Space, {{"href", prose_.url(address)}, label}, [&] {
      prose_.text(reference.name);
      if (!reference.section.empty())
        prose_.text(prose_.arena().join({"(", reference.section, ")"}), Gap::None);
    });
    describe_from(reference.trailer, Gap::None);
  }

  // A link with no text shows its address.
  void link(const Node& block) {
    const Node* address = block.head()->first_child;
    const Node* text = block.body()->first_child;
    const auto content = [&] { describe_from(text != nullptr ? text : address); };
    if (address == nullptr) return content();
    const bool is_mail = block.is(Macro::MT);
    const Address url = is_mail ? prose_.arena().join({"mailto:", address->text}) : address->text;
    prose_.element(is_mail ? tag::kMailLink : tag::kWebLink, Gap::Space,
                   {{"href", prose_.url(url)}}, content);
  }

 private:
  // A node and its later siblings, with neighbouring items as a list and rows as a table.
  void describe_from(const Node* first, Gap first_gap = Gap::Space) {
    for (const Node* node = first; node != nullptr; node = node->next) {
      if (node->is_text()) {
        text(*node, node == first ? first_gap : Gap::Space);
      } else {
        node = &describe_next(*node);
      }
    }
  }

  // The same for a node and those that go with it. Returns the last that it took, as the next two
  // do.
  const Node& describe_next(const Node& node);

  const Node& list(const Node& first) {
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

  const Node& indented(const Node& first) {
    Indenter indenter(prose_);
    const Node* last = &first;
    for (const Node* request = &first; request != nullptr && request->is(Macro::in);
         request = last->next) {
      last = request;
      // The display has ended with its <div>, and would get an empty <pre> after that.
      if (indenter.follow(*request) && only_ends_display(last->next)) {
        last = last->next;
        prose_.change_font(Font::Roman);
      }
      while (!ends_indent(last->next)) {
        last = last->next;
        if (last->is(Macro::ti)) {
          enter(*last);
          describe_temporary_indent(prose_, *last, indenter.indent());
        } else {
          last = &describe_next(*last);
        }
      }
    }
    indenter.finish();
    return *last;
  }

  bool can_indent(const Node& request) const {
    if (!keeps_indents(prose_)) return false;
    const Node& parent = *request.parent;
    return parent.is(NodeKind::Root) || (parent.is(NodeKind::Body) && !is_link(parent));
  }

  void text(const Node& node, Gap gap) {
    const bool is_usual =
        !node.flags.no_fill && !prose_.needs_origins() && !node.text.empty() && node.text[0] != ' ';
    if (is_usual || start_unusual_text(node))
      prose_.source_text(node.text, node.flags.closing_delimiter ? Gap::None : gap);
  }

  // Returns whether it has words.
  // In a <pre>, mandoc drops a line that holds only \&, and breaks before one that is indented.
  bool start_unusual_text(const Node& node) {
    note_origin(node);
    const bool is_kept_line = node.flags.starts_line && node.flags.no_fill && prose_.keeps_lines();
    if (node.text.empty()) {
      prose_.boundary(is_kept_line ? ItemKind::Newline : ItemKind::LineEnd);
      return false;
    }
    if (is_kept_line && node.text == "\\&") {
      prose_.boundary(ItemKind::EmptyLine);
      return false;
    }
    if (node.text[0] == ' ' && node.flags.starts_line && !prose_.last_text().continues) {
      const bool breaks = !is_kept_line && prose_.profile().breaks_before_indented_lines;
      if (breaks || !node.flags.no_fill) prose_.single(tag::kBr);
    }
    return true;
  }

  // Says how the node's input stood: filled or not, and at the start of a line or not.
  void note_origin(const Node& node) {
    if (node.flags.no_fill || prose_.needs_origins()) note_other_origin(node);
  }

  void note_other_origin(const Node& node) {
    anchors_.mark_terms(node);
    prose_.origin(node.flags.no_fill ? Fill::Unfilled : Fill::Filled,
                  node.flags.starts_line && !node.is(fi));
  }

  // Each macro and each of its parts starts in roman.
  void enter(const Node& node) {
    note_origin(node);
    if (prose_.font() != Font::Roman) prose_.change_font(Font::Roman);
  }

  void part(const Tag& tag, const Node& part) {
    enter(part);
    anchors_.element(tag, Gap::None, part, [&] { describe_from(part.first_child); });
  }

  void text_in(Font font, std::string_view text, Gap gap) {
    if (font == Font::Roman) return prose_.text(text, gap);
    prose_.element(font == Font::Bold ? tag::kB : tag::kI, gap, [&] { prose_.text(text); });
  }

  void item(const Node& block, bool has_term) {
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

  Prose& prose_;
  Anchors& anchors_;
};

using Man = ManDescriber;

// What a macro adds to the page. An item has no function: its whole list is described at once.
struct ManRow {
  Macro macro = Macro::None;
  void (Man::*describe)(const Node&) = nullptr;
};

constexpr ManRow item(Macro macro) { return {macro}; }
constexpr ManRow silent(Macro macro) { return {macro, &Man::nothing}; }

constexpr ManRow kBlocks[] = {
    {SH, &Man::section},
    {SS, &Man::section},
    {PP, &Man::paragraph},
    {HP, &Man::paragraph},
    {RS, &Man::relative_indent},
    {SY, &Man::synopsis},
    {in, &Man::indent},
    {DT, &Man::default_tabs},
    item(IP),
    item(TP),
    item(TQ),
};

constexpr ManRow kPhrases[] = {
    {B, &Man::font},         {I, &Man::font},         {R, &Man::font},
    {SB, &Man::font},        {SM, &Man::font},        {BI, &Man::alternating},
    {BR, &Man::alternating}, {IB, &Man::alternating}, {IR, &Man::alternating},
    {RB, &Man::alternating}, {RI, &Man::alternating}, {OP, &Man::option},
    {MR, &Man::reference},   {UR, &Man::link},        {MT, &Man::link},
    {EX, &Man::example},     {EE, &Man::example},
};

// Those that show nothing, and those that are not in a validated tree.
constexpr ManRow kSilent[] = {
    silent(TH), silent(UC), silent(PD), silent(AT), silent(YS),
    silent(LP), silent(P),  silent(RE), silent(UE), silent(ME),
};

constexpr auto kManRows = complete_table<ManRow>(is_man_macro, kBlocks, kPhrases, kSilent);

bool is_item(const Node& node) {
  return is_man_macro(node.macro) && kManRows[node.macro].describe == nullptr;
}

const Node& ManDescriber::describe_next(const Node& node) {
  const Node* last = &node;
  if (node.is(NodeKind::TableRow)) {
    last = &describe_table(prose_, *this, node);
  } else if (is_item(node)) {
    last = &list(node);
  } else if (node.is(in) && can_indent(node)) {
    last = &indented(node);
  } else {
    describe(node);
  }
  return *last;
}

void ManDescriber::describe(const Node& node) {
  if (node.is_text()) {
    text(node, Gap::Space);
  } else if (node.is(NodeKind::Equation)) {
    note_origin(node);
    describe_equation(prose_, node, Gap::Space);
  } else if (is_request(node.macro)) {
    enter(node);
    describe_request(prose_, node);
  } else if (is_man_macro(node.macro) && !node.is(YS) && !is_item(node)) {
    enter(node);
    (this->*kManRows[node.macro].describe)(node);
  }
}

}  // namespace

void describe_man(Prose& prose, Anchors& anchors, const Document& document) {
  ManDescriber(prose, anchors).describe_page(document);
}

}  // namespace eqd::html
