// Running text: words, the fonts of their roles, and the lines that they go on.
#include "out_man/describer.h"

#include <optional>
#include <string>

#include "core/text/ascii.h"

namespace eqd::man_writer {
namespace {

using mdoc::Lining;
using mdoc::Role;
using enum mdoc::Role;

struct Look {
  Role role = Normal;
  std::optional<Face> face = std::nullopt;
};

constexpr Face kRoman = Face::Roman;
constexpr Face kBold = Face::Bold;
constexpr Face kItalic = Face::Italic;

constexpr mdoc::RoleTable<Look> kLooks({
    {Address, kItalic},
    {Argument, kItalic},
    {Author},
    {Command, kBold},
    {Constant, kRoman},
    {Emphasis, kItalic},
    {Environment, kRoman},
    {ErrorName, kRoman},
    {Flag, kBold},
    {Literal, kRoman},
    {MathSymbol, kBold},
    {Modifier, kBold},
    {Name, kBold},
    {Normal},
    {Path, kItalic},
    {QuotedLiteral},
    {Strong, kBold},
    {TradeName, kRoman},
    {Variable, kItalic},

    {Library},
    {Sentence},
    {Standard},
    {System},

    {Configuration, kBold},
    {Directive, kBold},
    {FunctionName, kBold},
    {Include, kBold},
    {IncludedFile, kItalic},
    {Parameter, kItalic},
    {Parameters},
    {ReturnType, kItalic},
    {Type, kItalic},

    {Link},
    {LinkAddress, kBold},
    {LinkText, kItalic},
    {Mail, kItalic},
    {MailAddress},
    {ManualLink},
    {SectionLink, kItalic},

    {Citation},
    {CitedAddress},
    {CitedArticle},
    {CitedDetail},
    {CitedTitle, kItalic},
    {CitedWork, kItalic},
});

// In a synopsis all of an .In is bold, and elsewhere its file is italic.
std::optional<Face> face_of(const mdoc::Span& span, const TerminalProfile& profile) {
  if (span.role == LinkAddress && !profile.link_addresses_are_bold) return kRoman;
  if (span.role == (span.node.flags.synopsis ? IncludedFile : Include)) return std::nullopt;
  return kLooks[span.role].face;
}

std::optional<Spacing> spacing_before(const mdoc::Span& span) {
  if (span.role == Sentence) return kBreak;
  if (span.role == Citation && span.node.section == mdoc::Section::SeeAlso) return kParagraph;
  return std::nullopt;
}

std::optional<Spacing> spacing_after(const mdoc::Span& span) {
  const bool is_declared = span.node.flags.synopsis;
  if (span.role == Parameters && is_declared) return kTightParagraph;
  const bool ends_line = span.role == Directive || (span.role == Include && is_declared) ||
                         (span.role == Library && span.node.section == mdoc::Section::Library);
  return ends_line ? std::optional(kBreak) : std::nullopt;
}

mdoc::Wording wording_for(Coverage coverage, const TerminalProfile& profile) {
  mdoc::Wording wording;
  wording.binds_system_names = true;
  wording.ignores_keep_options = true;
  wording.marks_empty_names = false;
  wording.declares_configurations = false;
  wording.always_says_include = true;
  if (coverage == Coverage::AsMandoc) wording.called_type = mdoc::CalledType::IsDropped;
  wording.lists_all_parameters = true;
  wording.attaches_link_delimiters = false;
  wording.conjunction = mdoc::Conjunction::AfterLastButOne;
  wording.punctuates_stray_parts = profile.man_punctuates_stray_parts;
  wording.takes_gap = [](Role role) { return kLooks[role].face.has_value(); };
  return wording;
}

constexpr int kFunctionIndent = 4;

}  // namespace

Describer::Describer(Page& page, Coverage coverage, const TerminalProfile& profile)
    : page_(page),
      coverage_(coverage),
      profile_(profile),
      phrases_(wording_for(coverage, profile)) {}

// Makes ready the place of whatever has that joint: a new line, or a gap in the last one.
void Describer::reach(mdoc::Joint joint) {
  const bool may_follow =
      page_.is_line_complete() ? joint.lining == Lining::SameLine : joint.lining != Lining::NewLine;
  if (!may_follow || page_.ends_in_space()) return page_.add_line();
  if (joint.gap == Gap::None) return;
  if (joint.gap == Gap::FixedSpace) page_.append_uncounted("\\");
  page_.append_word(" ");
}

void Describer::word(const mdoc::Word& word) {
  const bool starts_line = word.joint.lining == Lining::NewLine || page_.is_line_complete();
  const bool looks_like_control =
      is_one_of(peek(word.text, 0), ".'") || (style_.is_in_cell && word.text.starts_with("T}"));
  reach(word.joint);
  if (starts_line && looks_like_control && word.source != nullptr) page_.append_uncounted("\\&");

  std::string_view rest = word.text;
  for (size_t space = 0; word.is_unbreakable && (space = rest.find(' ')) != rest.npos;) {
    page_.append_word(rest.substr(0, space));
    page_.append_uncounted("\\");
    page_.append_word(" ");
    rest.remove_prefix(space + 1);
  }
  page_.append_word(rest);
}

void Describer::change_face(mdoc::Joint joint, Face face) {
  reach(joint);
  const char escape[] = {'\\', 'f', static_cast<char>(face)};
  page_.append_uncounted({escape, sizeof escape});
}

void Describer::read_in_face(mdoc::Joint joint, Face face, Callback content) {
  Style inner = style_;
  inner.face = face;
  change_face(joint, face);
  read_in(inner, content);
  change_face({}, style_.face);
}

void Describer::span(const mdoc::Span& span, Callback content) {
  if (const auto spacing = spacing_before(span)) page_.add_space(*spacing);
  if (span.role == FunctionName && span.node.flags.synopsis) hang(kFunctionIndent);
  if (const auto face = face_of(span, profile_)) {
    read_in_face(span.joint, *face, content);
    if (mdoc::is_empty(span)) phrases_.place(Clings::Left);
  } else {
    if (kLooks[span.role].face) reach(span.joint);
    content();
  }
  if (const auto spacing = spacing_after(span)) page_.add_space(*spacing);
  if (span.role == Citation && span.node.first_child != nullptr) page_.complete_line();
}

void Describer::line_gap(mdoc::LineGap gap) {
  if (gap != mdoc::LineGap::None) page_.add_space(gap == mdoc::LineGap::Line ? kBreak : kBlank);
}

// A request is a word like any other to its neighbours, so under `.Sm off` its arguments
// touch it, as they do in mandoc.
void Describer::start_request(std::string_view name, RecordKind kind) {
  phrases_.place();
  page_.add_line(kind);
  page_.append_word(name);
}

std::string_view Describer::gap_before_argument() {
  return phrases_.place().gap == Gap::None ? "" : " ";
}

void Describer::add_complete_line(std::string_view text, RecordKind kind) {
  page_.add_line(kind);
  page_.append_word(text);
  page_.complete_line();
}

void Describer::hang(int columns) {
  add_complete_line(".HP " + std::to_string(columns) + "n", RecordKind::Paragraph);
}

}  // namespace eqd::man_writer
