// Running text: words, and the markup of their roles.
#include "out_markdown/describer.h"

#include <algorithm>
#include <cstdint>
#include <string>

#include "core/text/ascii.h"

namespace eqd::markdown {
namespace {

using mdoc::Lining;
using mdoc::Role;
using enum mdoc::Role;

enum class Form : uint8_t { Plain, Italic, Bold, Code, Linked, Included };
using enum Form;

struct Look {
  Role role = Normal;
  Form form = Plain;
};

// clang-format off
constexpr mdoc::RoleTable<Look> kLooks({
    {Address, Italic}, {Argument, Italic}, {Author}, {Command, Bold}, {Constant, Code},
    {Emphasis, Italic}, {Environment, Code}, {ErrorName, Code}, {Flag, Bold}, {Literal, Code},
    {MathSymbol, Bold}, {Modifier, Bold}, {Name, Bold}, {Normal}, {Path, Italic},
    {QuotedLiteral, Code}, {Strong, Bold}, {TradeName, Code}, {Variable, Italic},

    {Library}, {Sentence}, {Standard}, {System},

    {Configuration, Bold}, {Directive, Bold}, {FunctionName, Bold}, {Include, Included},
    {IncludedFile, Italic}, {Parameter, Italic}, {Parameters}, {ReturnType, Italic}, {Type, Italic},

    {Link, Linked}, {LinkAddress}, {LinkText}, {Mail, Linked}, {MailAddress}, {ManualLink},
    {SectionLink, Italic},

    {Citation}, {CitedAddress}, {CitedArticle}, {CitedDetail}, {CitedTitle, Italic},
    {CitedWork, Italic},
});
// clang-format on

Separator separator_of(mdoc::Joint joint) {
  if (joint.lining == Lining::NewLine) return Separator::LineEnd;
  if (joint.gap == Gap::None) return Separator::None;
  return joint.gap == Gap::FixedSpace ? Separator::FixedSpace : Separator::Space;
}

Separator separator_after(const mdoc::Span& span) {
  const Node& node = span.node;
  switch (span.role) {
    case Directive: return Separator::LineBreak;
    case Library:
      return node.section == mdoc::Section::Library ? Separator::LineBreak : Separator::None;
    case Parameters: return node.flags.synopsis ? Separator::BlankLine : Separator::None;
    case Include: return node.flags.synopsis ? Separator::LineEnd : Separator::None;
    case Citation: return node.first_child != nullptr ? Separator::LineEnd : Separator::None;
    default: return Separator::None;
  }
}

constexpr mdoc::Wording kWording{
    .spells_out_links = false,
    .keeps_system_names = false,
    .ignores_keep_options = true,
    .has_ascii_quotes = true,
    .fills_empty_enclosures = false,
    .dash = "-",
    .declares_configurations = false,
    .always_says_include = true,
    .lists_all_parameters = true,
    .called_type = mdoc::CalledType::RunsOn,
    .attaches_link_delimiters = false,
    .links_cited_addresses = true,
    .conjunction = mdoc::Conjunction::AfterInnerParts,
    .takes_gap = [](Role role) { return kLooks[role].form != Plain; },
};

// The number in `.%R RFC 1149`; empty for any other span.
std::string_view cited_rfc(const mdoc::Span& span) {
  const Node* report = span.node.is(Macro::RefR) ? span.node.first_child : nullptr;
  if (report == nullptr || !report->text.starts_with("RFC ")) return "";
  const std::string_view number = report->text.substr(4);
  return std::ranges::all_of(number, is_digit) ? number : "";
}

}  // namespace

Describer::Describer(Arena& arena, Builder& blocks, const SetterOptions& options, Coverage coverage,
                     const TerminalProfile& profile)
    : arena_(arena),
      blocks_(blocks),
      options_(options),
      coverage_(coverage),
      profile_(profile),
      phrases_(kWording) {}

void Describer::add(InlineKind kind, std::string_view text, mdoc::Joint joint) {
  if (joint.lining == Lining::SameLine) blocks_.rejoin_line();
  const Nesting here = nesting();
  Block& paragraph = blocks_.add({kind, here.reading(), separator_of(joint), 0, text});
  if (paragraph.first_inline == paragraph.last_inline) paragraph.is_packed = here.packed_items != 0;
}

void Describer::open(BlockKind kind, std::string_view mark) {
  blocks_.open(kind, mark).is_packed = nesting().packed_items != 0;
}

// With its '<' escaped, the '>' of an include can do no harm, and mandoc leaves it as it is.
void Describer::word(const mdoc::Word& word) {
  const bool ends_include = style_.is_in_include && word.source == nullptr && word.text == ">";
  add(ends_include ? InlineKind::Markup : InlineKind::Text, word.text, word.joint);
}

void Describer::span(const mdoc::Span& span, Callback content) {
  if (span.role == Citation && span.node.section == mdoc::Section::SeeAlso) {
    blocks_.separate(Separator::BlankLine);
  }
  const Form form = kLooks[span.role].form;
  const std::string_view rfc = profile_.markdown_links_rfcs ? cited_rfc(span) : "";
  if (!rfc.empty()) {
    const std::string_view address =
        arena_.join({"http://www.rfc-editor.org/rfc/rfc", rfc, ".html"});
    link_to(address, phrases_.place(Clings::Right), content);
  } else if (form == Plain || (span.role == IncludedFile && span.node.flags.synopsis)) {
    content();
  } else if (form == Code) {
    code(span, content);
  } else if (form == Linked) {
    link(span, content);
  } else if (form == Included) {
    include(span, content);
  } else {
    emphasis(form == Bold ? "**" : "*", span.joint, content);
  }
  if (form != Plain && mdoc::is_empty(span)) phrases_.place(Clings::Left);
  if (const Separator after = separator_after(span); after != Separator::None) {
    blocks_.separate(after);
  }
}

void Describer::emphasis(std::string_view stars, mdoc::Joint joint, Callback content) {
  add(InlineKind::Markup, stars, joint);
  content();
  add(InlineKind::Markup, stars, {.lining = Lining::SameLine});
}

// Within code, the backquotes of a span are just characters.
void Describer::code(const mdoc::Span& span, Callback content) {
  const bool is_miscounted = span.role == QuotedLiteral && options_.escaping == Escaping::AsMandoc;
  const bool is_span = !style_.is_in_code;
  Style inner = style_;
  inner.is_in_code = true;
  if (!is_miscounted) inner.nesting = inner.nesting + kInCode;
  add(is_span ? InlineKind::CodeStart : InlineKind::Markup, "`", span.joint);
  read_in(inner, content);
  add(is_span ? InlineKind::CodeEnd : InlineKind::Markup, "`", {.lining = Lining::SameLine});
  if (is_miscounted) error_ = error_ - kInCode;
}

// All the addresses of an .Mt make one link.
void Describer::link(const mdoc::Span& span, Callback content) {
  std::string_view address = span.node.first_child->text;
  if (span.role == Mail) {
    std::string all = "mailto:";
    for (const Node& each : span.node.children()) {
      all.append(each.previous == nullptr ? "" : " ").append(each.text);
    }
    address = arena_.copy(all);
  }
  link_to(address, span.joint, content);
}

void Describer::link_to(std::string_view address, mdoc::Joint joint, Callback content) {
  add(InlineKind::LinkStart, "", joint);
  content();
  add(InlineKind::LinkEnd, address);
}

// In a synopsis all of it is bold, and elsewhere its file is italic.
void Describer::include(const mdoc::Span& span, Callback content) {
  Style inner = style_;
  inner.is_in_include = true;
  emphasis(span.node.flags.synopsis ? "**" : "", span.joint, [&] { read_in(inner, content); });
}

void Describer::line_gap(mdoc::LineGap gap) {
  if (gap == mdoc::LineGap::None) return;
  blocks_.separate(gap == mdoc::LineGap::Line ? Separator::LineBreak : Separator::BlankLine);
}

}  // namespace eqd::markdown
