// Running text: words, and the markup of their roles.
#include "out_markdown/describer.h"

#include <algorithm>
#include <array>
#include <cstdint>
#include <string>

#include "core/text/ascii.h"
#include "out_markdown/writer.h"

namespace eqd::markdown {
namespace {

using mdoc::Lining;
using mdoc::Role;
using enum mdoc::Role;

enum class InlineForm : uint8_t { Plain, Italic, Bold, Code, Linked, Included };
using enum InlineForm;

// By role.
constexpr auto kForms = [] {
  std::array<InlineForm, mdoc::kRoleCount> forms{};
  std::ranges::transform(mdoc::kUsualFonts, forms.begin(), [](Font font) {
    return font == Font::Roman ? Plain : is_bold(font) ? Bold : is_italic(font) ? Italic : Code;
  });
  forms[static_cast<size_t>(Link)] = forms[static_cast<size_t>(Mail)] = Linked;
  forms[static_cast<size_t>(Include)] = Included;
  return forms;
}();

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
    .takes_gap = [](Role role) { return kForms[static_cast<size_t>(role)] != Plain; },
};

// The number in `.%R RFC 1149`; empty for any other span.
std::string_view cited_rfc(const mdoc::Span& span) {
  const Node* report = span.node.is(Macro::RefR) ? span.node.first_child : nullptr;
  if (report == nullptr || !report->text.starts_with("RFC ")) return "";
  const std::string_view number = report->text.substr(4);
  return std::ranges::all_of(number, is_digit) ? number : "";
}

constexpr Message kManInput{"markdown-of-man", Level::BadArgument,
                            "-Tmarkdown unsupported for man(7) input"};

}  // namespace

Describer::Describer(Context& context, BlockBuilder& blocks, const SetterOptions& options)
    : arena_(context.arena),
      blocks_(blocks),
      options_(options),
      repairs_content_(context.repairs("markdown-content")),
      profile_(terminal_profile(context.options)),
      phrases_(kWording) {}

void Describer::add(InlineKind kind, std::string_view text, mdoc::Joint joint) {
  if (joint.lining == Lining::SameLine) blocks_.rejoin_line();
  const Nesting here = nesting();
  Block& paragraph = blocks_.add({kind, here.mode(), separator_of(joint), 0, text});
  if (paragraph.first_inline == paragraph.last_inline) paragraph.is_packed = here.packed_items != 0;
}

void Describer::open(BlockKind kind, std::string_view mark) {
  blocks_.open(kind, mark).is_packed = nesting().packed_items != 0;
}

// With its '<' escaped, the '>' of an include can do no harm, and mandoc leaves it as it is.
void Describer::word(const mdoc::Word& word) {
  const bool ends_include = around_.is_in_include && word.source == nullptr && word.text == ">";
  add(ends_include ? InlineKind::Markup : InlineKind::Text, word.text, word.joint);
}

void Describer::span(const mdoc::Span& span, Callback content) {
  if (span.role == Citation && span.node.section == mdoc::Section::SeeAlso) {
    blocks_.separate(Separator::BlankLine);
  }
  const InlineForm form = kForms[static_cast<size_t>(span.role)];
  const std::string_view rfc = profile_.markdown_links_rfcs ? cited_rfc(span) : "";
  if (!rfc.empty()) {
    const std::string_view address =
        arena_.join({"http://www.rfc-editor.org/rfc/rfc", rfc, ".html"});
    link_to(address, phrases_.place(Touching::Right), content);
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
  if (form != Plain && mdoc::is_empty(span)) phrases_.place(Touching::Left);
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
  const bool is_span = !around_.is_in_code;
  Surroundings inner = around_;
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
  Surroundings inner = around_;
  inner.is_in_include = true;
  emphasis(span.node.flags.synopsis ? "**" : "", span.joint, [&] { read_in(inner, content); });
}

void Describer::line_gap(mdoc::LineGap gap) {
  if (gap == mdoc::LineGap::None) return;
  blocks_.separate(gap == mdoc::LineGap::Line ? Separator::LineBreak : Separator::BlankLine);
}

void write_document(Context& context, const Document& document, const EquationText& equation_text,
                    Buffer& out) {
  if (document.macro_set != MacroSet::Mdoc && !document.is_lone_equation) {
    return context.report(kManInput, {});
  }
  const Escaping escaping = context.repairs("markdown-code") ? Escaping::Exact : Escaping::AsMandoc;
  const SetterOptions options{escaping, document.equations, equation_text};

  BlockBuilder blocks(context.arena);
  try {
    Describer(context, blocks, options).read_document(document);
  } catch (const LimitExceeded&) {
    set_blocks(blocks.root(), options, out);
    throw;
  }
  set_blocks(blocks.root(), options, out);
}

}  // namespace eqd::markdown
