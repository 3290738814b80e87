// The page as a whole, and running text: words, their fonts, and the lines that they go on.
#include "out_man/describer.h"

#include <algorithm>
#include <array>
#include <optional>
#include <string>

#include "core/text/ascii.h"
#include "core/tree/node.h"
#include "out_man/writer.h"

namespace eqd::man_writer {
namespace {

using mdoc::Lining;
using mdoc::Role;
using enum mdoc::Role;

// By role. One with none leaves the face as it is.
constexpr auto kFaces = [] {
  std::array<std::optional<FontLetter>, mdoc::kRoleCount> faces{};
  std::ranges::transform(mdoc::kUsualFonts, faces.begin(),
                         [](Font font) -> std::optional<FontLetter> {
                           if (font == Font::Roman) return std::nullopt;
                           return is_bold(font)     ? FontLetter::Bold
                                  : is_italic(font) ? FontLetter::Italic
                                                    : FontLetter::Roman;
                         });
  const auto of = [&](Role role) -> auto& { return faces[static_cast<size_t>(role)]; };
  of(LinkText) = of(Mail) = std::optional(FontLetter::Italic);
  of(LinkAddress) = std::optional(FontLetter::Bold);
  of(QuotedLiteral) = std::optional<FontLetter>();
  return faces;
}();

// In a synopsis all of an .In is bold, and elsewhere its file is italic.
std::optional<FontLetter> face_of(const mdoc::Span& span, const TerminalProfile& profile) {
  if (span.role == LinkAddress && !profile.link_addresses_are_bold) return FontLetter::Roman;
  if (span.role == (span.node.flags.synopsis ? IncludedFile : Include)) return std::nullopt;
  return kFaces[static_cast<size_t>(span.role)];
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

mdoc::Wording wording_for(bool repairs_content, const TerminalProfile& profile) {
  mdoc::Wording wording;
  wording.binds_system_names = true;
  wording.ignores_keep_options = true;
  wording.marks_empty_names = false;
  wording.declares_configurations = false;
  wording.always_says_include = true;
  if (!repairs_content) wording.called_type = mdoc::CalledType::IsDropped;
  wording.lists_all_parameters = true;
  wording.attaches_link_delimiters = false;
  wording.conjunction = mdoc::Conjunction::AfterLastButOne;
  wording.punctuates_stray_parts = profile.man_punctuates_stray_parts;
  wording.takes_gap = [](Role role) { return kFaces[static_cast<size_t>(role)].has_value(); };
  return wording;
}

constexpr int kFunctionIndent = 4;

// A table or an equation needs its preprocessor, which the first line asks man(1) for.
void write_preprocessors(const Document& document, Buffer& out) {
  bool has_table = false;
  walk(document.root, [&has_table](const Node& node) {
    has_table = has_table || node.is(NodeKind::TableRow);
    return Visit::Children;
  });
  if (!has_table && document.equations.empty()) return;
  out.append("'\\\" ");
  if (has_table) out.append('t');
  if (!document.equations.empty()) out.append('e');
  out.append('\n');
}

void write_prologue(const Document& document, Buffer& out) {
  out.append(".\\\" Automatically generated from an mdoc input file.  Do not edit.\n");
  for (const Node& node : document.root.children()) {
    if (!node.is(NodeKind::Comment)) break;
    out.append(".\\\"");
    append_roff(node.text, out);
    out.append('\n');
  }
  const Metadata& meta = document.meta;
  out.append(".TH");
  for (const std::string_view field : {meta.title, meta.section, meta.date, meta.os, meta.volume}) {
    out.append(" \"");
    append_roff(field, out);
    out.append('"');
  }
  // mdoc(7) neither hyphenates nor justifies.
  out.append("\n.nh\n.if n .ad l");
}

void copy_source(std::string_view text, Buffer& out) {
  while (!text.empty()) {
    std::string_view line = text.substr(0, text.find('\n'));
    text = tail(text, line.size() + 1);
    if (line.ends_with('\r')) line.remove_suffix(1);
    append_roff(line, out);
    out.append('\n');
  }
}

bool repairs_content(const Context& context) { return context.repairs("man-content"); }

}  // namespace

Describer::Describer(const Context& context, RecordList& page)
    : page_(page),
      repairs_content_(repairs_content(context)),
      profile_(terminal_profile(context.options)),
      phrases_(wording_for(repairs_content_, profile_)) {}

// Starts a new line, or leaves a gap in the last one, as the joint before a word asks.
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
      is_one_of(peek(word.text, 0), ".'") || (around_.is_in_cell && word.text.starts_with("T}"));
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

void Describer::change_face(mdoc::Joint joint, FontLetter face) {
  reach(joint);
  const char escape[] = {'\\', 'f', static_cast<char>(face)};
  page_.append_uncounted({escape, sizeof escape});
}

void Describer::read_in_face(mdoc::Joint joint, FontLetter face, Callback content) {
  Surroundings inner = around_;
  inner.face = face;
  change_face(joint, face);
  read_in(inner, content);
  change_face({}, around_.face);
}

void Describer::span(const mdoc::Span& span, Callback content) {
  if (const auto spacing = spacing_before(span)) page_.add_space(*spacing);
  if (span.role == FunctionName && span.node.flags.synopsis) hang(kFunctionIndent);
  if (const auto face = face_of(span, profile_)) {
    read_in_face(span.joint, *face, content);
    if (mdoc::is_empty(span)) phrases_.place(Touching::Left);
  } else {
    if (kFaces[static_cast<size_t>(span.role)]) reach(span.joint);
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

void write_as_man(Context& context, const Document& document, Buffer& out) {
  const bool is_page = !document.is_lone_equation;
  if (is_page && document.macro_set != MacroSet::Mdoc) return copy_source(document.source, out);
  if (repairs_content(context)) write_preprocessors(document, out);
  if (is_page) write_prologue(document, out);

  const bool spaces_before_insets = !terminal_profile(context.options).insets_start_with_space;
  RecordList page(context.arena, out.size_left());
  try {
    Describer(context, page).read_children(document.root);
  } catch (const LimitExceeded&) {
    set_page(page, spaces_before_insets, out);
    throw;
  }
  set_page(page, spaces_before_insets, out);
}

}  // namespace eqd::man_writer
