// The element and the class for each role of a word.
#include "out_html/addresses.h"
#include "out_html/mdoc/describer.h"

namespace eqd::html {
namespace {

using enum mdoc::Role;
using tag::kA, tag::kB, tag::kCode, tag::kI, tag::kSpan, tag::kVar;
using Mdoc = MdocDescriber;

// How the words of a role look.
struct Look {
  mdoc::Role role = Normal;
  void (Mdoc::*describe)(const Mdoc::Phrase&) = nullptr;
  Tag tag = kSpan;
};

constexpr Tag kCite{"cite", Content::Phrase};
constexpr Tag kCitedTitles = kSpan.of_class("Rs");
constexpr Tag kCitedReport = kA.of_class("RsR");
constexpr Tag kInclude = kCode.of_class("In");
constexpr Tag kIncludedFile = kA.of_class("In");
constexpr Tag kReturnType = kVar.of_class("Ft");

constexpr Look kRows[] = {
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
constexpr mdoc::RoleTable<Look> kLooks(kRows);

std::string_view without_quotes(std::string_view file) {
  if (file.starts_with('<') || file.starts_with('"')) file.remove_prefix(1);
  if (file.ends_with('>') || file.ends_with('"')) file.remove_suffix(1);
  return file;
}

}  // namespace

void MdocDescriber::span(const mdoc::Span& span, Callback content) {
  if (!has_usual_spaces()) return unusual_span(span, content);
  const Look& look = kLooks[span.role];
  const Gap gap = span.joint.gap == Gap::None || prose_.touches_next() ? Gap::None : Gap::Space;
  (this->*look.describe)({look.tag, gap, span.node, content});
}

[[gnu::noinline]] void MdocDescriber::unusual_span(const mdoc::Span& span, Callback content) {
  const Look& look = kLooks[span.role];
  if (span.role == Parameters) plain_row_.end();
  const Gap gap = gap_of(span.joint);
  // For a keep, all of an .Fn is the first word of its line.
  const bool starts_line = span.node.flags.starts_line;
  const bool is_function = span.node.is(Macro::Fn);
  if (starts_line && !is_function && span.role != TradeName && span.role != Sentence)
    keeps_.count_from_here();
  (this->*look.describe)({look.tag, gap, span.node, content});
  if (starts_line && is_function && span.role == Parameters) keeps_.count_from_here();
}

void MdocDescriber::bare(const Phrase& phrase) {
  prose_.empty_word(phrase.gap, Clings::Right);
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
      const bool is_article = &phrase.tag == &kLooks[CitedArticle].tag;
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
