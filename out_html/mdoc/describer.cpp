// The page, its words, and the element for each role of a word.
#include "out_html/mdoc/describer.h"

namespace eqd::html {
namespace {

constexpr mdoc::Wording wording(bool quotes_articles) {
  return {.spells_out_links = false,
          .quotes_articles = quotes_articles,
          .keeps_commands = false,
          .keeps_system_names = false,
          .ends_function_blocks = true};
}
constexpr mdoc::Wording kWording = wording(false);
constexpr mdoc::Wording kWordingWithQuotes = wording(true);

// A page has contents before the first section of its text, if two sections with headings of
// their own follow that.
const Node* place_for_contents(const Node& root) {
  const Node* first = root.first_child;
  while (first != nullptr && !(first->is(Macro::Sh) && first->section > mdoc::Section::Synopsis))
    first = first->next;
  size_t custom = 0;
  for (const Node* node = first; node != nullptr; node = node->next) {
    if (node != first && node->section == mdoc::Section::Custom) ++custom;
  }
  return custom < 2 ? nullptr : first;
}

// Whether a macro has no start tag or word of its own before its children; see Keeps.
bool starts_with_no_word(const Node& node) {
  using enum Macro;
  if (!node.is(NodeKind::Element)) return is_mdoc_macro(node.macro);
  return node.is(Sm) || node.is(Ns) || node.is(Pf) || node.is(Tn) || node.is(Pp) || node.is(Es) ||
         node.is(Ex) || node.is(Rv);
}

using enum mdoc::Role;
using tag::kA, tag::kB, tag::kCode, tag::kI, tag::kSpan, tag::kVar;
using Mdoc = MdocDescriber;

// The element for the words of a role.
struct RoleRow {
  mdoc::Role role = Normal;
  void (Mdoc::*describe)(const Mdoc::Phrase&) = nullptr;
  Tag tag = kSpan;
};

constexpr Tag kCite{"cite", ContentModel::Phrase};
constexpr Tag kCitedTitles = kSpan.of_class("Rs");
constexpr Tag kCitedReport = kA.of_class("RsR");
constexpr Tag kInclude = kCode.of_class("In");
constexpr Tag kIncludedFile = kA.of_class("In");
constexpr Tag kReturnType = kVar.of_class("Ft");

constexpr RoleRow kRoleRows[] = {
    {mdoc::Role::Address, &Mdoc::anchored, kSpan.of_class("Ad")},
    {Argument, &Mdoc::anchored, kVar.of_class("Ar")},
    {Author, &Mdoc::marked, kSpan.of_class("An")},
    {Command, &Mdoc::anchored, kCode.of_class("Ic")},
    {mdoc::Role::Constant, &Mdoc::anchored, kCode.of_class("Dv")},
    {Emphasis, &Mdoc::anchored, kI.of_class("Em")},
    {Environment, &Mdoc::anchored, kCode.of_class("Ev")},
    {ErrorName, &Mdoc::anchored, kCode.of_class("Er")},
    {Flag, &Mdoc::anchored, kCode.of_class("Fl")},
    {Literal, &Mdoc::anchored, kCode.of_class("Li")},
    {MathSymbol, &Mdoc::anchored, kSpan.of_class("Ms")},
    {Modifier, &Mdoc::anchored, kCode.of_class("Cm")},
    {Name, &Mdoc::marked, tag::kName},
    {Normal, &Mdoc::anchored, kSpan.of_class("No")},
    {Path, &Mdoc::anchored, kSpan.of_class("Pa")},
    {QuotedLiteral, &Mdoc::marked, kCode.of_class("Li")},
    {Strong, &Mdoc::anchored, kB.of_class("Sy")},
    {TradeName, &Mdoc::bare},
    // Its tag gives an id to the item that it leads, but it is no permalink.
    {Variable, &Mdoc::marked, kVar.of_class("Va")},

    {Library, &Mdoc::library, kSpan.of_class("Lb")},
    {Sentence, &Mdoc::sentence},
    {Standard, &Mdoc::anchored, kSpan.of_class("St")},
    {System, &Mdoc::anchored, kSpan.of_class("Ux")},

    {Configuration, &Mdoc::anchored, kCode.of_class("Cd")},
    {Directive, &Mdoc::directive, kCode.of_class("Fd")},
    {FunctionName, &Mdoc::function_name, kCode.of_class("Fn")},
    {Include, &Mdoc::marked, kInclude},
    {IncludedFile, &Mdoc::included_file, kIncludedFile},
    {Parameter, &Mdoc::parameter, kVar.of_class("Fa")},
    {Parameters, &Mdoc::bare},
    {ReturnType, &Mdoc::anchored, kReturnType},
    {Type, &Mdoc::anchored, kVar.of_class("Vt")},

    {Link, &Mdoc::web_link, tag::kWebLink},
    {LinkAddress, &Mdoc::bare},
    {LinkText, &Mdoc::bare},
    {Mail, &Mdoc::bare},
    {MailAddress, &Mdoc::mail_link, tag::kMailLink},
    {ManualLink, &Mdoc::manual_link, tag::kManualLink},
    {SectionLink, &Mdoc::section_link, kA.of_class("Sx")},

    {Citation, &Mdoc::citation, kCite.of_class("Rs")},
    {CitedAddress, &Mdoc::web_link, tag::kCitedLink},
    {CitedArticle, &Mdoc::cited_part, kSpan},
    {CitedDetail, &Mdoc::cited_part, kSpan},
    {CitedTitle, &Mdoc::cited_part, kSpan},
    {CitedWork, &Mdoc::cited_part, kI},
};
constexpr mdoc::RoleTable<RoleRow> kRoles(kRoleRows);

std::string_view without_quotes(std::string_view file) {
  if (file.starts_with('<') || file.starts_with('"')) file.remove_prefix(1);
  if (file.ends_with('>') || file.ends_with('"')) file.remove_suffix(1);
  return file;
}

}  // namespace

MdocDescriber::MdocDescriber(Prose& prose, Anchors& anchors)
    : prose_(prose),
      anchors_(anchors),
      phrases_(prose.profile().cites_titles ? kWordingWithQuotes : kWording) {}

void MdocDescriber::describe_page(const Document& document) {
  Arena& arena = prose_.arena();
  const Metadata& meta = document.meta;
  const std::string_view title = mdoc::page_title(arena, meta);
  const std::string_view window =
      meta.architecture ? arena.join({title, " (", *meta.architecture, ")"}) : title;
  if (prose_.context().options.html.toc) after_contents_ = place_for_contents(document.root);
  describe_frame(prose_, document, {window, title, mdoc::page_volume(arena, meta)},
                 [&] { children(document.root); });
}

void MdocDescriber::children(const Node& node) {
  const Node* next = node.first_child;
  while (const Node* row = phrases_.read_up_to(NodeKind::TableRow, next, *this))
    next = describe_table(prose_, *this, *row).next;
}

// For mandoc, a word that a macro supplies is filled even in a display. After such a word or a
// block, the rest of the display has no <pre>, so its lines run together.
void MdocDescriber::note_origin(const Node& node) {
  const NodeFlags flags = node.flags;
  if (!flags.no_fill || (flags.generated && !prose_.keeps_lines()))
    return prose_.origin(Fill::Filled, flags.starts_line);
  const bool is_part = node.is(NodeKind::Head) || node.is(NodeKind::Body);
  prose_.origin(prose_.keeps_lines() && !is_part ? Fill::Unfilled : Fill::UnfilledTillBlock,
                flags.starts_line && !node.is(Macro::fi));
}

void MdocDescriber::visit(const Node& node) {
  if (node.flags.no_fill || node.is(Macro::Bk) || node.is(Macro::Sm) || !has_usual_spaces() ||
      prose_.needs_origins())
    visit_unusual(node);
}

[[gnu::noinline]] void MdocDescriber::visit_unusual(const Node& node) {
  anchors_.mark_terms(node);
  keeps_.visit(node);
  if (node.flags.hidden || node.is(NodeKind::Comment) || node.is(NodeKind::TableRow)) return;
  note_origin(node);
  if (node.flags.starts_line && starts_with_no_word(node)) keeps_.count_from_here();
  last_visited_ = &node;
  if (node.is(Macro::Sm)) follow_spacing(node);
  if (node.is(Macro::Ns) && !node.flags.starts_line) plain_row_.end();
}

void MdocDescriber::follow_spacing(const Node& sm) {
  mdoc::Phrases trial = phrases_;
  plain_row_.follow_request(sm, trial.place().gap != Gap::None);
  // .Sm on puts a space even after a start tag.
  if (plain_row_.is_spaced()) prose_.empty_word(Gap::None, Touching::Neither);
}

Gap MdocDescriber::gap_of(mdoc::Joint joint) {
  if (prose_.touches_next()) plain_row_.end();
  if (prose_.touches_next() || (joint.gap == Gap::None && !plain_row_.goes_on())) return Gap::None;
  return keeps_.next_space();
}

void MdocDescriber::word(const mdoc::Word& word) {
  if (!has_usual_spaces()) return unusual_word(word);
  const Gap gap = word.joint.gap == Gap::None ? Gap::None : Gap::Space;
  if (word.source == nullptr) return prose_.text(word.text, gap);
  if (word.source->flags.permalink || word.text.starts_with(' ')) return unusual_word(word);
  prose_.source_text(word.text, gap);
}

[[gnu::noinline]] void MdocDescriber::unusual_word(const mdoc::Word& word) {
  const NodeFlags flags = word.source != nullptr ? word.source->flags : NodeFlags();
  if (flags.starts_line && word.text.starts_with(' ') && !flags.no_fill &&
      !prose_.last_text().continues) {
    prose_.single(tag::kBr);
  }
  // Of the words that macros supply, only a quote that opens a body can have a space before it.
  const bool opens_body = plain_row_.goes_on() && last_visited_->is(NodeKind::Body);
  if (flags.closing_delimiter || (word.source == nullptr && !opens_body)) plain_row_.end();
  const Gap gap = gap_of(word.joint);
  if (flags.permalink) {
    prose_.linked_text(word.text, gap, tag::kPermalink,
                       {{"href", anchors_.link_to_latest(*word.source)}});
  } else {
    prose_.text(word.text, gap);
  }
  if (prose_.last_text().changed_font) plain_row_.follow_font_change();
  if (word.source == nullptr || flags.opening_delimiter || word.source->parent->is(Macro::Pf))
    plain_row_.end();
  if (flags.starts_line) keeps_.count_from_here();
}

void MdocDescriber::line_gap(mdoc::LineGap gap) {
  if (gap == mdoc::LineGap::Line) prose_.single(tag::kBr);
  if (gap == mdoc::LineGap::Paragraph) prose_.single(tag::kParagraph);
}

void MdocDescriber::span(const mdoc::Span& span, Callback content) {
  if (!has_usual_spaces()) return unusual_span(span, content);
  const RoleRow& row = kRoles[span.role];
  const Gap gap = span.joint.gap == Gap::None || prose_.touches_next() ? Gap::None : Gap::Space;
  (this->*row.describe)({row.tag, gap, span.node, content});
}

[[gnu::noinline]] void MdocDescriber::unusual_span(const mdoc::Span& span, Callback content) {
  const RoleRow& row = kRoles[span.role];
  if (span.role == Parameters) plain_row_.end();
  const Gap gap = gap_of(span.joint);
  // For a keep, all of an .Fn is the first word of its line.
  const bool starts_line = span.node.flags.starts_line;
  const bool is_function = span.node.is(Macro::Fn);
  if (starts_line && !is_function && span.role != TradeName && span.role != Sentence)
    keeps_.count_from_here();
  (this->*row.describe)({row.tag, gap, span.node, content});
  if (starts_line && is_function && span.role == Parameters) keeps_.count_from_here();
}

void MdocDescriber::bare(const Phrase& phrase) {
  prose_.empty_word(phrase.gap, Touching::Right);
  phrase.content();
}

void MdocDescriber::marked(const Phrase& phrase) {
  prose_.element(phrase.tag, phrase.gap, phrase.content);
}

void MdocDescriber::anchored(const Phrase& phrase) {
  anchors_.element(phrase.tag, phrase.gap, phrase.node, phrase.content);
}

void MdocDescriber::library(const Phrase& phrase) {
  const Node& node = phrase.node;
  if (node.section == mdoc::Section::Library && node.flags.starts_line &&
      previous_visible(node) != nullptr) {
    prose_.single(tag::kBr);
  }
  marked(phrase);
}

void MdocDescriber::sentence(const Phrase& phrase) {
  if (previous_visible(phrase.node) != nullptr) {
    prose_.single(tag::kBr);
    if (phrase.node.flags.starts_line) keeps_.count_from_here();
  }
  bare(phrase);
}

// `.Fd #include <file>` looks as .In does, with the brackets inside the link.
void MdocDescriber::directive(const Phrase& phrase) {
  const Node* first = phrase.node.first_child;
  if (first->text != "#include") return marked(phrase);
  prose_.element(kInclude, phrase.gap, [&] {
    for (const Node& word : phrase.node.children()) {
      const auto text = [&] { phrases_.supply(word.text, *this); };
      if (word.previous != first) {
        text();
      } else {
        link({kIncludedFile, place_element(), word, text},
             include_address(prose_.context(), without_quotes(word.text)));
      }
    }
  });
}

// In .Fn "const char *name", the words before the last are the type.
void MdocDescriber::function_name(const Phrase& phrase) {
  std::string_view words = phrase.node.first_child->text;
  if (!phrase.node.is(Macro::Fn) || words.find(' ') == words.npos) return anchored(phrase);
  prose_.element(kReturnType, phrase.gap, [&] {
    for (size_t space = 0; (space = words.find(' ')) != words.npos;) {
      phrases_.supply(words.substr(0, space), *this);
      words.remove_prefix(space + 1);
    }
  });
  anchored({phrase.tag, place_element(), phrase.node, [&] { phrases_.supply(words, *this); }});
}

void MdocDescriber::parameter(const Phrase& phrase) {
  const Node& function = *phrase.node.parent;
  if (!function.is(Macro::Fn) || !function.flags.synopsis) return marked(phrase);
  prose_.element(phrase.tag, phrase.gap, {{"style", "white-space: nowrap;"}}, phrase.content);
}

void MdocDescriber::link(const Phrase& phrase, std::optional<std::string_view> roff_url) {
  prose_.element(phrase.tag, phrase.gap, {{"href", prose_.url(roff_url)}}, phrase.content);
}

void MdocDescriber::included_file(const Phrase& phrase) {
  link(phrase, include_address(prose_.context(), phrase.node.first_child->text));
}

void MdocDescriber::web_link(const Phrase& phrase) { link(phrase, phrase.node.first_child->text); }

// The default address stays in a display's <pre>, unlike other words that a macro supplies.
void MdocDescriber::mail_link(const Phrase& phrase) {
  const std::string_view address = phrase.node.text;
  link({phrase.tag, phrase.gap, phrase.node, [&] { phrases_.supply(address, *this); }},
       prose_.arena().join({"mailto:", address}));
}

void MdocDescriber::manual_link(const Phrase& phrase) {
  const Node& name = *phrase.node.first_child;
  const std::string_view section = name.next == nullptr ? "" : name.next->text;
  const Property href{"href", prose_.url(manual_address(prose_.context(), name.text, section))};
  prose_.element(phrase.tag, phrase.gap, {href, manual_label(prose_, name.text, section)},
                 phrase.content);
}

void MdocDescriber::section_link(const Phrase& phrase) {
  link(phrase, anchors_.link_to_first(phrase.node));
}

void MdocDescriber::citation(const Phrase& phrase) {
  if (phrase.node.section == mdoc::Section::SeeAlso) prose_.single(tag::kParagraph);
  prose_.element(prose_.profile().cites_titles ? kCitedTitles : phrase.tag, phrase.gap,
                 phrase.content);
}

// The class of %A is RsA.
void MdocDescriber::cited_part(const Phrase& phrase) {
  const Node& node = phrase.node;
  if (prose_.profile().cites_titles) {
    if (node.is(Macro::RefB) || node.is(Macro::RefT)) {
      // Only an article's title is not set as a book's.
      const bool is_article = &phrase.tag == &kRoles[CitedArticle].tag;
      return anchors_.element(kCite, phrase.gap, node, phrase.content, is_article ? "RsT" : "RsB");
    }
    const bool is_report = node.is(Macro::RefR) && node.first_child != nullptr;
    if (const auto url =
            is_report ? rfc_address(prose_.arena(), node.first_child->text) : std::nullopt)
      return link({kCitedReport, phrase.gap, node, phrase.content}, url);
  }
  anchors_.element(phrase.tag, phrase.gap, node, phrase.content,
                   prose_.arena().join({"Rs", macro_name(node.macro).substr(1)}));
}

}  // namespace eqd::html
