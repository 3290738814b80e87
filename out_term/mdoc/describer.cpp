// Walks an mdoc(7) page, and says how the words of each role look.
#include "out_term/mdoc/describer.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "core/tree/macro.h"
#include "tbl_stub/table.h"

namespace eqd::term {
namespace {

struct MdocHandler {
  Macro macro = Macro::None;
  void (MdocDescriber::*describe)(const Node&) = nullptr;
};

using enum Macro;
constexpr MdocHandler kMacros[] = {
    {Sh, &MdocDescriber::section},      {Ss, &MdocDescriber::subsection},
    {Nd, &MdocDescriber::description},  {Pp, &MdocDescriber::paragraph},
    {Bd, &MdocDescriber::display},      {D1, &MdocDescriber::line_display},
    {Dl, &MdocDescriber::line_display}, {Bf, &MdocDescriber::font_block},
    {Bl, &MdocDescriber::list},         {It, &MdocDescriber::item},
    {Nm, &MdocDescriber::command},      {Tg, &MdocDescriber::anchor},
};
constexpr auto kMdocHandlers = complete_table<MdocHandler>(mdoc::is_layout_macro, kMacros);

// These are tagged after the empty line that they start with.
bool tags_itself(const Node& node) { return node.is(Pp) || node.is(It, NodeKind::Block); }

// Whether nothing prints between a block and a heading, or the start of the page or a cell.
bool follows_heading(const Node& block) {
  for (const Node* node = &block; previous_visible(*node) == nullptr;) {
    do {
      node = node->parent;
      if (node->is(NodeKind::Root) || node->is(NodeKind::Cell)) return true;
    } while (!node->is(NodeKind::Block));
    if (node->is(Sh) || node->is(Ss)) return true;
    if (node->is(It) && mdoc::list_of(*node).list != mdoc::ListType::Item) return false;
  }
  return false;
}

using mdoc::Role;
using mdoc::Span;

constexpr ptrdiff_t kParameterIndent = 4;

struct RoleFormat {
  Role role{};
  std::optional<Font> font{};
  bool is_special = false;  // special_span() has a case for it
};

constexpr Font kBold = Font::Bold;
constexpr Font kItalic = Font::Italic;
constexpr Font kRoman = Font::Roman;
constexpr bool kSpecial = true;

constexpr RoleFormat kRoleFormats[] = {
    {Role::Address, kItalic},
    {Role::Argument, kItalic},
    {Role::Author},
    {Role::Command, kBold},
    {Role::Constant, kRoman},
    {Role::Emphasis, kItalic},
    {Role::Environment},
    {Role::ErrorName},
    {Role::Flag, kBold},
    {Role::Literal, kRoman},
    {Role::MathSymbol, kBold},
    {Role::Modifier, kBold},
    {Role::Name, kBold},
    {Role::Normal, kRoman},
    {Role::Path, kItalic},
    {Role::QuotedLiteral},
    {Role::Strong, kBold},
    {Role::TradeName},
    {Role::Variable, kItalic},

    {Role::Library, {}, kSpecial},
    {Role::Sentence, {}, kSpecial},
    {Role::Standard},
    {Role::System},

    {Role::Configuration, kBold},
    {Role::Directive, kBold, kSpecial},
    {Role::FunctionName, kBold},
    {Role::Include, {}, kSpecial},
    {Role::IncludedFile, {}, kSpecial},
    {Role::Parameter, kItalic},
    {Role::Parameters, {}, kSpecial},
    {Role::ReturnType, kItalic},
    {Role::Type, kItalic},

    {Role::Link, {}, kSpecial},
    {Role::LinkAddress, {}, kSpecial},
    {Role::LinkText, kItalic},
    {Role::Mail, kItalic},
    {Role::MailAddress, {}, kSpecial},
    {Role::ManualLink, {}, kSpecial},
    {Role::SectionLink, kItalic},

    {Role::Citation, {}, kSpecial},
    {Role::CitedAddress, {}, kSpecial},
    {Role::CitedArticle},
    {Role::CitedDetail},
    {Role::CitedTitle, kItalic},
    {Role::CitedWork, kItalic},
};
constexpr mdoc::RoleTable<RoleFormat> kFormatOfRole(kRoleFormats);

const Node* find_section(const Document& document, mdoc::Section section) {
  for (const Node& node : document.root.children()) {
    if (node.is(Macro::Sh) && node.section == section) return &node;
  }
  return nullptr;
}

}  // namespace

void MdocDescriber::describe_cell(const Node& cell, Composer& target) const {
  MdocText text(page().context.options.terminal);
  MdocDescriber describer(target, text);
  describer.describe_children(cell);
  target.end_paragraph(describer.frame);
}

void MdocDescriber::visit(const Node& node) {
  const NodeFlags& flags = node.flags;
  const bool is_indented = node.is_text() && node.text.starts_with(' ');
  if (flags.no_fill || flags.hidden || is_indented || node.is(NodeKind::Body) ||
      page().tags != nullptr)
    return visit_unusual(node);
  frame.fill = Fill::Filled;
  if (flags.starts_line) composer.start_input_line();
}

// An input line starts a passage in no-fill mode, and if it starts with a blank.
[[gnu::noinline]] void MdocDescriber::visit_unusual(const Node& node) {
  const NodeFlags flags = node.flags;
  const bool starts_line = flags.starts_line && !composer.continues_line();
  if (starts_line && flags.no_fill) end_passage();
  frame.fill = flags.no_fill ? Fill::AsTyped : Fill::Filled;
  if (flags.hidden) return;
  if (page().tags != nullptr && !tags_itself(node)) add_tag(node);
  if (starts_line && node.is_text() && node.text.starts_with(' ')) end_passage();
  if (flags.starts_line) composer.start_input_line();
  if (node.is(NodeKind::Body)) follow_crossing(node);
}

// The end of a crossed block is the end of every font that began inside it.
[[gnu::noinline]] void MdocDescriber::follow_crossing(const Node& body) {
  auto& open = text_.crossed_blocks;
  Font& font = settings().fonts.current;
  if (mdoc::ends_at_marker(body)) open.push_back({&body, font});
  if (!mdoc::is_end_marker(body)) return;
  const auto found = std::ranges::find(open, &mdoc::real_body(body), &MdocText::CrossedBlock::body);
  if (found == open.end()) return;
  font = found->outer;
  open.erase(found);
}

void MdocDescriber::word(const mdoc::Word& word) {
  if (word.source == nullptr)
    return add_text(word.joint.gap, word.text, Breaks::AtSpaces, Padding::None);
  add_text(word.joint.gap, word.text,
           word.is_unbreakable ? Breaks::Nowhere : breaks_of(*word.source), Padding::Present);
}

void MdocDescriber::line_gap(mdoc::LineGap gap) {
  gap == mdoc::LineGap::Paragraph ? add_blank_line() : end_passage();
}

void MdocDescriber::layout(const Node& node) {
  if (node.is_text()) return add_empty_line();
  if (node.is(NodeKind::Equation)) return describe_equation(*this, node);
  if (node.is(NodeKind::TableRow)) {
    if (node.row->previous == nullptr) open_table(node);
    return describe_table_row(*this, node);
  }
  if (is_request(node.macro)) return describe_request(*this, node);
  if (!mdoc::is_end_marker(node)) return (this->*kMdocHandlers[node.macro].describe)(node);
  if (node.is(Bd)) end_crossed_display(node);
}

MdocDescriber MdocDescriber::within(const Frame& inner) const {
  MdocDescriber describer = *this;
  describer.frame = inner;
  return describer;
}

void MdocDescriber::describe_part(const Node& part) {
  visit(part);
  describe_children(part);
}

void MdocDescriber::describe_passage(const Node& part, const Frame& inner, IfEmpty if_empty) {
  MdocDescriber describer = within(inner);
  describer.describe_part(part);
  describer.end_passage(if_empty);
}

// The word after a declaration keeps its space, even at the start of a line.
void MdocDescriber::end_declaration() {
  end_passage(IfEmpty::Stays);
  composer.add_word(Gap::None, "");
}

int MdocDescriber::measure(std::string_view value, Position position) const {
  const auto parsed = parse_length(value, Unit::En);
  const bool is_length = parsed && parsed->has_unit && parsed->size == value.size();
  const Length length =
      is_length ? parsed->length : Length{static_cast<double>(width_of(page(), value))};
  // As in mandoc, a width beyond all reason counts as none.
  const int columns = page().columns(length, position);
  return columns < length.columns() ? 0 : columns;
}

void MdocDescriber::open_table(const Node& first) {
  composer.end_paragraph(frame);
  const Node* previous = previous_visible(first);
  if (!page().profile.tables_bring_space && previous != nullptr && !previous->is(Pp) &&
      sticks_out_above(*first.row))
    add_blank_line();
}

void MdocDescriber::space_before(const Node& block) {
  if (!follows_heading(block)) add_blank_line();
}

void MdocDescriber::span(const Span& span, Callback content) {
  const RoleFormat& format = kFormatOfRole[span.role];
  const auto words = [&] { format.font ? composer.in_font(*format.font, content) : content(); };
  format.is_special ? special_span(span, words) : words();
}

[[gnu::noinline]] void MdocDescriber::special_span(const Span& span, Callback content) {
  const Node& node = span.node;
  const bool is_directive = node.flags.synopsis && node.flags.starts_line;
  switch (span.role) {
    case Role::Directive: content(); return end_passage();
    case Role::Sentence: end_passage(); return content();
    case Role::Include:
      return composer.in_font(is_directive ? kBold : settings().fonts.current, content);
    case Role::IncludedFile:
      if (is_directive) return content();
      composer.in_font(kItalic, content);
      // In a synopsis, the closing bracket is bold even where the rest is not.
      if (node.flags.synopsis) settings().fonts.change(kBold);
      return;
    case Role::Parameters: return node.flags.synopsis ? hanging_parameters(content) : content();
    case Role::Library:
      content();
      if (node.section == mdoc::Section::Library && node.flags.starts_line) end_passage();
      return;
    case Role::Link:
    case Role::CitedAddress: return in_link(page().link_to("", node.first_child->text), content);
    case Role::LinkAddress:
      return page().profile.link_addresses_are_bold ? composer.in_font(kBold, content) : content();
    case Role::MailAddress:
      return in_link(node.flags.generated ? kNoLink : page().link_to("mailto:", node.text),
                     content);
    case Role::ManualLink: {
      const Node& name = *node.first_child;
      return in_link(page().link_to_manual(name.text, name.next == nullptr ? "" : name.next->text),
                     content);
    }
    case Role::Citation:
      // Under SEE ALSO, each is a paragraph.
      if (node.parent->section == mdoc::Section::SeeAlso &&
          previous_visible(*node.parent) != nullptr)
        add_blank_line();
      return content();
    default: return content();
  }
}

// In a declaration, the function's name is a label that the parameters hang from.
void MdocDescriber::hanging_parameters(Callback content) {
  const size_t gap = frame.label ? frame.label->gap : 0;
  frame.label.reset();
  const Frame hanging = frame.indented(kParameterIndent);
  composer.end_passage(frame.labelled(hanging.left, {Follows::AtOnce, gap, Wraps::UnderBody}),
                       IfEmpty::Stays);
  const Frame outer = std::exchange(frame, hanging);
  content();
  end_declaration();
  frame = outer;
}

void describe_mdoc(Composer& composer, const Document& document) {
  const TerminalOptions& options = composer.page().context.options.terminal;
  MdocText text(options);
  MdocDescriber describer(composer, text);
  if (options.synopsis_only) {
    const Node* section = find_section(document, mdoc::Section::Synopsis);
    if (section == nullptr) section = find_section(document, mdoc::Section::Name);
    if (section != nullptr) describer.describe_children(*section->body());
    composer.end_paragraph(describer.frame);
    return;
  }

  Arena& arena = composer.page().context.arena;
  const Metadata& meta = document.meta;
  const std::string_view title = mdoc::page_title(arena, meta);
  describe_header(composer, {title, mdoc::page_volume(arena, meta), title});

  const Node* node = document.root.first_child;
  while (node != nullptr && (node->is(NodeKind::Comment) || node->flags.hidden)) node = node->next;
  if (node != nullptr && !node->is(Macro::Sh)) describer.add_blank_line();
  for (; node != nullptr; node = node->next) describer.describe(*node);

  composer.settings.fonts.change(Font::Roman);
  describer.add_blank_line();
  describe_footer(composer, {meta.os, meta.date,
                             composer.page().profile.mdoc_footer_names_page ? title : meta.os});
}

}  // namespace eqd::term
