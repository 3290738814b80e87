// Running text, and which macro has which handler.
#include "model/describe/mdoc.h"

#include <algorithm>
#include <optional>
#include <string>
#include <utility>

#include "core/tree/macro_rows.h"
#include "mdoc/phrases/phrases.h"

namespace eqd::model {
namespace {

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

struct Handler {
  Macro macro = Macro::None;
  void (MdocDescriber::*describe)(const Node&) = nullptr;
};

using enum Macro;
using M = MdocDescriber;
constexpr Handler kMacros[] = {
    {Sh, &M::section},    {Ss, &M::section}, {Nd, &M::description}, {Nm, &M::command},
    {Pp, &M::paragraph},  {Bd, &M::display}, {D1, &M::display},     {Dl, &M::display},
    {Bf, &M::font_block}, {Bl, &M::list},    {It, &M::stray_item},  {Tg, &M::nothing},
};
constexpr auto kHandlers = complete_table<Handler>(mdoc::is_layout_macro, kMacros);

}  // namespace

void MdocDescriber::visit(const Node& node) {
  node_ = &node;
  if (node.flags.hidden || !node.flags.starts_line || builder_.continues()) return;
  if (node.flags.no_fill || (node.is_text() && node.text.starts_with(' '))) builder_.end_line();
}

void MdocDescriber::word(const mdoc::Word& word) {
  const Node& node = word.source != nullptr ? *word.source : *node_;
  // The quotes of .Ql stand in for a font that terminals lack, and that the model has.
  const bool is_quote = word.source == nullptr && (word.text == "\\(oq" || word.text == "\\(cq");
  const bool is_dropped = is_quote && node_->is(Ql, NodeKind::Body);
  if (builder_.form().kind != PassageKind::Example) follow_fill_mode(node);
  builder_.credit(node);
  builder_.word(word.joint.gap, is_dropped ? "" : word.text, fonts_, style_, node.position);
}

const Inline* MdocDescriber::link_of(const mdoc::Span& span) const {
  Arena& arena = context_.arena;
  const Node* first = span.node.first_child;
  if (span.role == Kind::MailAddress) {
    return link(InlineKind::Link, arena.join({"mailto:", decode(arena, span.node.text)}));
  }
  if (first == nullptr) return nullptr;
  if (span.role == Kind::Link) return link(InlineKind::Link, decode(arena, first->text));
  if (span.role == Kind::SectionLink) return link(InlineKind::PageLink, {});
  if (span.role != Kind::ManualLink || first->next == nullptr) return nullptr;
  return link(InlineKind::Reference, decode(arena, first->text), decode(arena, first->next->text));
}

void MdocDescriber::span(const mdoc::Span& span, Callback content) {
  if (span.role == Kind::Citation && span.node.section == mdoc::Section::SeeAlso)
    builder_.leave_gap();
  builder_.word(span.joint.gap, "", fonts_);
  const Style outer = style_;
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

void MdocDescriber::line_gap(mdoc::LineGap gap) {
  if (gap == mdoc::LineGap::Line) builder_.end_line();
  if (gap == mdoc::LineGap::Paragraph) builder_.leave_gap();
}

// A block that is ended inside another goes on to where the tree ends it.
void MdocDescriber::layout(const Node& node) {
  if (node.is_text()) return builder_.leave_gap();
  if (node.is(NodeKind::Equation)) return equation(node);
  if (node.is(NodeKind::TableRow)) return table_row(node);
  if (is_request(node.macro)) return request(node);
  if (mdoc::is_end_marker(node)) return builder_.end_line();
  (this->*kHandlers[node.macro].describe)(node);
}

void describe_mdoc(Context& context, const Document& document, const Node& node, Builder& builder,
                   Font font) {
  MdocDescriber(context, document, builder, font).describe_whole(node);
}

}  // namespace eqd::model
