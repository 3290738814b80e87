// mdoc(7) as passages.
#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>

#include "core/tree/macro.h"
#include "mdoc/phrases/phrases.h"
#include "model/builder.h"
#include "model/describe/describer.h"
#include "model/inlines.h"

namespace eqd::model {
namespace {

using enum Macro;
using mdoc::ListType;

constexpr mdoc::Wording kWording{
    .spells_out_links = false, .keeps_commands = false, .keeps_system_names = false};

struct Meaning {
  mdoc::Role role = mdoc::Role::Normal;
  std::optional<Role> meaning{};
};

// clang-format off
using Kind = mdoc::Role;
constexpr mdoc::RoleTable<Meaning> kMeanings({
    {Kind::Address, Role::Emphasis}, {Kind::Argument, Role::Argument}, {Kind::Author},
    {Kind::Command, Role::Command}, {Kind::Constant, Role::Constant}, {Kind::Emphasis, Role::Emphasis},
    {Kind::Environment, Role::Variable}, {Kind::ErrorName, Role::Constant}, {Kind::Flag, Role::Flag},
    {Kind::Literal, Role::Literal}, {Kind::MathSymbol, Role::Strong}, {Kind::Modifier, Role::Command},
    {Kind::Name, Role::Command}, {Kind::Normal}, {Kind::Path, Role::Path},
    {Kind::QuotedLiteral, Role::Literal}, {Kind::Strong, Role::Strong}, {Kind::TradeName},
    {Kind::Variable, Role::Variable},

    {Kind::Library}, {Kind::Sentence}, {Kind::Standard}, {Kind::System},

    {Kind::Configuration, Role::Literal}, {Kind::Directive, Role::Literal},
    {Kind::FunctionName, Role::Function}, {Kind::Include, Role::Literal}, {Kind::IncludedFile, Role::Path},
    {Kind::Parameter, Role::Argument}, {Kind::Parameters}, {Kind::ReturnType, Role::Type},
    {Kind::Type, Role::Type},

    {Kind::Link}, {Kind::LinkAddress}, {Kind::LinkText}, {Kind::Mail}, {Kind::MailAddress}, {Kind::ManualLink},
    {Kind::SectionLink},

    {Kind::Citation}, {Kind::CitedAddress}, {Kind::CitedArticle}, {Kind::CitedDetail},
    {Kind::CitedTitle, Role::Emphasis}, {Kind::CitedWork, Role::Emphasis},
});
// clang-format on

// mdoc(7) says what its words are. Its lists and displays become margins, as man(7)'s are.
class MdocDescriber final : public Describer, public mdoc::PhraseReader {
 public:
  using Describer::Describer;

  void describe(const Node& node) override { phrases_.read(node, *this); }

  void visit(const Node& node) override {
    node_ = &node;
    if (node.flags.hidden || !node.flags.starts_line || builder_.continues()) return;
    if (node.flags.no_fill || (node.is_text() && node.text.starts_with(' '))) builder_.end_line();
  }

  void word(const mdoc::Word& word) override {
    const Node& node = word.source != nullptr ? *word.source : *node_;
    // The quotes of .Ql stand in for a font that terminals lack, and that the model has.
    const bool is_quote = word.source == nullptr && (word.text == "\\(oq" || word.text == "\\(cq");
    const bool is_dropped = is_quote && node_->is(Ql, NodeKind::Body);
    if (builder_.form().kind != PassageKind::Example) follow_fill_mode(node);
    builder_.credit(node);
    builder_.word(word.joint.gap, is_dropped ? "" : word.text, fonts_, style_, node.position);
  }

  void span(const mdoc::Span& span, Callback content) override {
    if (span.role == Kind::Citation && span.node.section == mdoc::Section::SeeAlso)
      builder_.leave_gap();
    builder_.word(span.joint.gap, "", fonts_);
    const CharacterStyle outer = style_;
    const Fonts outer_fonts = fonts_;
    if (const std::optional<Role> role = kMeanings[span.role].meaning) style_.role = role;
    if (span.role == Kind::Normal) style_.role.reset();
    if (const Inline* own = link_of(span)) style_.object = own;
    content();
    // A link with no text to show shows its address.
    if (span.role == Kind::Link && builder_.last_link() != style_.object)
      builder_.word(Gap::Space, span.node.first_child->text, fonts_, style_, span.node.position);
    style_ = outer;
    fonts_ = outer_fonts;
    node_ = &span.node;
    const bool ends_line =
        span.role == Kind::Directive ||
        (span.role == Kind::Library && span.node.section == mdoc::Section::Library);
    if (ends_line) builder_.end_line();
    if (span.role == Kind::Parameters && span.node.flags.synopsis) builder_.leave_gap();
  }

  void line_gap(mdoc::LineGap gap) override {
    if (gap == mdoc::LineGap::Line) builder_.end_line();
    if (gap == mdoc::LineGap::Paragraph) builder_.leave_gap();
  }

  void layout(const Node& node) override;

  void nothing(const Node& /*node*/) {}

  void section(const Node& block) {
    const uint8_t level = block.is(Sh) ? 1 : 2;
    tab_stops_ = {};
    fonts_ = {};
    start({.kind = PassageKind::Heading, .level = level}, &block);
    describe_from(block.head()->first_child);
    start(PassageKind::Text, 0);
    describe_from(block.body()->first_child);
  }

  void description(const Node& block) {
    phrases_.supply("\\(en", *this);
    describe_parts(block);
  }

  void command(const Node& block) {
    const PassageFormat outer = builder_.form();
    line_gap(mdoc::gap_before_declaration(block));
    start(PassageKind::Usage, outer.left, &block);
    const Node& head = *block.head();
    span({mdoc::Role::Name, phrases_.place(Touching::Right), head},
         [&] { describe_from(head.first_child); });
    describe_from(block.body()->first_child);
    start(outer);
  }

  void paragraph(const Node& /*element*/) { builder_.leave_gap(); }

  void display(const Node& block) {
    const PassageFormat outer = builder_.form();
    PassageFormat form{.left = outer.left + 1};
    if (block.is(Dl)) form.kind = PassageKind::Example;
    if (block.is(Bd)) {
      const mdoc::Attributes& options = *block.attributes;
      if (!options.compact) builder_.leave_gap();
      if (options.offset.value_or("left") == "left") form.left = outer.left;
      if (options.display == mdoc::DisplayType::Literal) form.kind = PassageKind::Example;
      if (options.display == mdoc::DisplayType::Centered) form.alignment = Alignment::Centre;
    }
    start(form);
    block.is(Bd) ? describe_from(block.body()->first_child) : describe_parts(block);
    start(outer);
  }

  void font_block(const Node& block) {
    const Fonts outer = fonts_;
    const mdoc::FontType font = block.body()->attributes->font;
    fonts_.change(font == mdoc::FontType::Emphasis   ? Font::Italic
                  : font == mdoc::FontType::Symbolic ? Font::Bold
                  : font == mdoc::FontType::Literal  ? Font::Mono
                                                     : Font::Roman);
    describe_from(block.body()->first_child);
    fonts_ = outer;
  }

  void list(const Node& block) {
    const PassageFormat outer = builder_.form();
    const mdoc::Attributes& options = *block.attributes;
    if (options.list == ListType::Column) return columns(*block.body());
    size_t number = 0;
    for (const Node& child : block.body()->children()) {
      child.is(It, NodeKind::Block) ? item(child, options, outer.left, ++number) : describe(child);
    }
    start(outer);
  }

  void stray_item(const Node& block) { describe_parts(block); }

 private:
  void describe_cell(const Node& cell, Font font, Builder& builder) const override {
    describe_mdoc(context_, document_, cell, builder, font);
  }
  Gap place(Touching touching) override { return phrases_.place(touching).gap; }

  // Delimiters may stand beside the parts.
  void describe_parts(const Node& block) {
    for (const Node& part : block.children())
      part.is_text() ? describe(part) : describe_from(part.first_child);
  }

  const Inline* link_of(const mdoc::Span& span) const {
    Arena& arena = context_.arena;
    const Node* first = span.node.first_child;
    if (span.role == Kind::MailAddress) {
      return link(InlineKind::Link, arena.join({"mailto:", decode(arena, span.node.text)}));
    }
    if (first == nullptr) return nullptr;
    if (span.role == Kind::Link) return link(InlineKind::Link, decode(arena, first->text));
    if (span.role == Kind::SectionLink) return link(InlineKind::PageLink, {});
    if (span.role != Kind::ManualLink || first->next == nullptr) return nullptr;
    return link(InlineKind::Reference, decode(arena, first->text),
                decode(arena, first->next->text));
  }

  void item(const Node& block, const mdoc::Attributes& list, int left, size_t number) {
    if (!list.compact) builder_.leave_gap();
    start({.kind = PassageKind::Tag, .left = left, .body_left = left + 1, .ends_with_indent = true},
          &block);
    if (mdoc::has_item_heads(list.list)) {
      describe_from(block.head()->first_child);
    } else if (list.list != ListType::Item) {
      const std::string marker =
          list.list == ListType::Enum ? std::to_string(number) + "." : "\\(bu";
      builder_.word(Gap::None, marker, fonts_, {}, block.position);
    }
    start(PassageKind::Text, list.list == ListType::Item ? left : left + 1);
    for (const Node& part : block.children()) {
      if (part.is(NodeKind::Body)) describe_from(part.first_child);
    }
  }

  void columns(const Node& body) {
    Arena& arena = context_.arena;
    Builder builder(context_, {}, document_.equations);
    MdocDescriber describer(context_, document_, builder, Font::Roman);
    describer.phrases_ = phrases_;
    RecordBuffer<Row> rows(arena);
    RecordBuffer<Cell> cells(arena);
    uint32_t width = 0;
    for (const Node& row : body.children()) {
      if (!row.is(It, NodeKind::Block)) describer.describe(row);
      for (const Node& part : row.children()) {
        if (!row.is(It, NodeKind::Block) || !part.is(NodeKind::Body)) continue;
        builder.start({}, &row);
        describer.describe_from(part.first_child);
        cells.push_back(
            {.body = builder.take_blocks(), .column = static_cast<uint32_t>(cells.size())});
      }
      if (cells.empty()) continue;
      cells.back().wraps = true;
      width = std::max(width, static_cast<uint32_t>(cells.size()));
      rows.push_back({take(arena, cells)});
    }
    phrases_ = describer.phrases_;
    // The last cell of a short row takes the rest of it.
    for (const Row& row : rows)
      unfinished(row.cells.back()).columns = width - row.cells.back().column;
    Table table{.rows = take(arena, rows), .columns = width};
    table.head_rows = count_head_rows(table);
    if (width > 0) builder_.add({table, body.position});
  }

  mdoc::Phrases phrases_{kWording};
  CharacterStyle style_;
  const Node* node_ = nullptr;  // the last that was visited, or whose span ended
};

struct MdocHandler {
  Macro macro = Macro::None;
  void (MdocDescriber::*describe)(const Node&) = nullptr;
};

using Mdoc = MdocDescriber;
constexpr MdocHandler kMdocMacros[] = {
    {Sh, &Mdoc::section},    {Ss, &Mdoc::section}, {Nd, &Mdoc::description}, {Nm, &Mdoc::command},
    {Pp, &Mdoc::paragraph},  {Bd, &Mdoc::display}, {D1, &Mdoc::display},     {Dl, &Mdoc::display},
    {Bf, &Mdoc::font_block}, {Bl, &Mdoc::list},    {It, &Mdoc::stray_item},  {Tg, &Mdoc::nothing},
};
constexpr auto kMdocHandlers = complete_table<MdocHandler>(mdoc::is_layout_macro, kMdocMacros);

// A block that is ended inside another goes on to where the tree ends it.
void MdocDescriber::layout(const Node& node) {
  if (node.is_text()) return builder_.leave_gap();
  if (node.is(NodeKind::Equation)) return equation(node);
  if (node.is(NodeKind::TableRow)) return table_row(node);
  if (is_request(node.macro)) return request(node);
  if (mdoc::is_end_marker(node)) return builder_.end_line();
  (this->*kMdocHandlers[node.macro].describe)(node);
}

}  // namespace

void describe_mdoc(Context& context, const Document& document, const Node& node, Builder& builder,
                   Font font) {
  MdocDescriber(context, document, builder, font).describe_whole(node);
}

}  // namespace eqd::model
