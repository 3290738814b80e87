// How each role looks.
#include <optional>
#include <utility>

#include "out_term/mdoc/describer.h"

namespace eqd::term {
namespace {

using mdoc::Role;
using mdoc::Span;

constexpr ptrdiff_t kParameterIndent = 4;

struct Look {
  Role role{};
  std::optional<Font> font{};
  void (MdocDescriber::*describe)(const Span&, Callback) = nullptr;
};

constexpr Font kBold = Font::Bold;
constexpr Font kItalic = Font::Italic;
constexpr Font kRoman = Font::Roman;

constexpr Look kLooks[] = {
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

    {Role::Library, {}, &MdocDescriber::library},
    {Role::Sentence, {}, &MdocDescriber::sentence},
    {Role::Standard},
    {Role::System},

    {Role::Configuration, kBold},
    {Role::Directive, kBold, &MdocDescriber::directive},
    {Role::FunctionName, kBold},
    {Role::Include, {}, &MdocDescriber::include},
    {Role::IncludedFile, {}, &MdocDescriber::included_file},
    {Role::Parameter, kItalic},
    {Role::Parameters, {}, &MdocDescriber::parameters},
    {Role::ReturnType, kItalic},
    {Role::Type, kItalic},

    {Role::Link, {}, &MdocDescriber::web_link},
    {Role::LinkAddress, {}, &MdocDescriber::link_address},
    {Role::LinkText, kItalic},
    {Role::Mail, kItalic},
    {Role::MailAddress, {}, &MdocDescriber::mail_link},
    {Role::ManualLink, {}, &MdocDescriber::manual_link},
    {Role::SectionLink, kItalic},

    {Role::Citation, {}, &MdocDescriber::citation},
    {Role::CitedAddress, {}, &MdocDescriber::web_link},
    {Role::CitedArticle},
    {Role::CitedDetail},
    {Role::CitedTitle, kItalic},
    {Role::CitedWork, kItalic},
};
constexpr mdoc::RoleTable<Look> kLookOf(kLooks);

bool is_directive(const Node& include) {
  return include.flags.synopsis && include.flags.starts_line;
}

}  // namespace

void MdocDescriber::span(const Span& span, Callback content) {
  const Look& look = kLookOf[span.role];
  const auto words = [&] { look.font ? composer.in_font(*look.font, content) : content(); };
  look.describe == nullptr ? words() : (this->*look.describe)(span, words);
}

void MdocDescriber::directive(const Span& /*span*/, Callback content) {
  content();
  end_passage();
}

void MdocDescriber::include(const Span& span, Callback content) {
  is_directive(span.node) ? composer.in_font(kBold, content)
                          : composer.in_font(settings().fonts.current, content);
}

// In a synopsis, the closing bracket is bold even where the rest is not.
void MdocDescriber::included_file(const Span& span, Callback content) {
  if (is_directive(span.node)) return content();
  composer.in_font(kItalic, content);
  if (span.node.flags.synopsis) settings().fonts.change(kBold);
}

// In a declaration, the function's name is a label that the parameters hang from.
void MdocDescriber::parameters(const Span& span, Callback content) {
  if (!span.node.flags.synopsis) return content();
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

void MdocDescriber::library(const Span& span, Callback content) {
  content();
  if (span.node.section == mdoc::Section::Library && span.node.flags.starts_line) end_passage();
}

void MdocDescriber::sentence(const Span& /*span*/, Callback content) {
  end_passage();
  content();
}

void MdocDescriber::web_link(const Span& span, Callback content) {
  in_link(page().link_to("", span.node.first_child->text), content);
}

void MdocDescriber::link_address(const Span& /*span*/, Callback content) {
  page().profile.link_addresses_are_bold ? composer.in_font(kBold, content) : content();
}

void MdocDescriber::mail_link(const Span& span, Callback content) {
  in_link(span.node.flags.generated ? kNoLink : page().link_to("mailto:", span.node.text), content);
}

void MdocDescriber::manual_link(const Span& span, Callback content) {
  const Node& name = *span.node.first_child;
  in_link(page().link_to_manual(name.text, name.next == nullptr ? "" : name.next->text), content);
}

// Under SEE ALSO, each is a paragraph.
void MdocDescriber::citation(const Span& span, Callback content) {
  const Node& block = *span.node.parent;
  if (block.section == mdoc::Section::SeeAlso && previous_visible(block) != nullptr)
    add_blank_line();
  content();
}

}  // namespace eqd::term
