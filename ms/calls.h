#pragma once

#include <cstdint>
#include <string_view>

#include "core/tree/node.h"

// A paper's tree is flat. A call is an Element with no macro, whose `text` is its name and whose
// children are its arguments. Text, requests, table rows and equations are as in a manual.
namespace eqd::ms {

// What a macro does.
enum class Call : uint8_t {
  None,
  // These end the text of a title, an author or an institution.
  Title,
  Author,
  Institution,
  Abstract,
  Heading,
  NumberedHeading,
  Paragraph,
  IndentedParagraph,
  TaggedParagraph,
  HangingParagraph,
  QuotedParagraph,
  Display,
  Program,
  Keep,
  Picture,
  // These do not.
  AbstractEnd,
  DisplayEnd,
  KeepEnd,
  PictureEnd,
  PictureFile,
  Date,
  Indent,
  IndentEnd,
  Quotation,
  QuotationEnd,
  Footnote,
  FootnoteEnd,
  Citation,
  CitationEnd,
  Entry,
  EntryEnd,
  Contents,
  Smaller,
  NormalSize,
  Margin,
  Underline,
  Diversion,
  Replay,
};

constexpr bool starts_block(Call call) { return call != Call::None && call <= Call::Picture; }
constexpr bool is_heading(Call call) {
  return call == Call::Heading || call == Call::NumberedHeading;
}

// What a macro does to roff's fill mode.
enum class Fill : uint8_t { Kept, Filled, Unfilled };

struct CallRow {
  std::string_view name;
  Call call = Call::None;
  Fill fill = Fill::Kept;
};

// clang-format off
inline constexpr CallRow kCalls[] = {
    {"TL", Call::Title, Fill::Filled}, {"AU", Call::Author, Fill::Unfilled},
    {"AI", Call::Institution, Fill::Unfilled}, {"AB", Call::Abstract, Fill::Filled},
    {"AE", Call::AbstractEnd, Fill::Filled}, {"ND", Call::Date}, {"DA", Call::Date},

    {"SH", Call::Heading, Fill::Filled}, {"NH", Call::NumberedHeading, Fill::Filled},
    {"LP", Call::Paragraph, Fill::Filled}, {"PP", Call::IndentedParagraph, Fill::Filled},
    {"IP", Call::TaggedParagraph, Fill::Filled}, {"XP", Call::HangingParagraph, Fill::Filled},
    {"QP", Call::QuotedParagraph, Fill::Filled}, {"RS", Call::Indent}, {"RE", Call::IndentEnd},
    {"QS", Call::Quotation, Fill::Filled}, {"QE", Call::QuotationEnd, Fill::Filled},

    {"DS", Call::Display, Fill::Unfilled}, {"LD", Call::Display, Fill::Unfilled},
    {"ID", Call::Display, Fill::Unfilled}, {"CD", Call::Display, Fill::Unfilled},
    {"BD", Call::Display, Fill::Unfilled}, {"RD", Call::Display, Fill::Unfilled},
    {"DE", Call::DisplayEnd, Fill::Filled}, {"P1", Call::Program, Fill::Unfilled},
    {"P2", Call::DisplayEnd, Fill::Filled},
    {"KS", Call::Keep}, {"KF", Call::Keep}, {"KE", Call::KeepEnd},
    {"B1", Call::Keep}, {"B2", Call::KeepEnd},

    {"PS", Call::Picture}, {"PE", Call::PictureEnd}, {"PF", Call::PictureEnd},
    {"G1", Call::Picture}, {"G2", Call::PictureEnd},
    {"PSPIC", Call::PictureFile}, {"PDFPIC", Call::PictureFile}, {"BP", Call::PictureFile},

    {"FS", Call::Footnote}, {"FE", Call::FootnoteEnd},
    {"[", Call::Citation}, {"]", Call::CitationEnd},
    {"XS", Call::Entry}, {"XE", Call::EntryEnd}, {"TC", Call::Contents}, {"PX", Call::Contents},

    {"SM", Call::Smaller}, {"NL", Call::NormalSize}, {"LG", Call::NormalSize},
    // Requests that manuals do without.
    {"in", Call::Margin}, {"ul", Call::Underline}, {"cu", Call::Underline},
    {"di", Call::Diversion}, {"da", Call::Diversion}, {"@replay", Call::Replay},
};
// clang-format on

// None for a node that is no call.
Call call_of(const Node& node);

inline std::string_view argument(const Node& call, int index = 0) {
  const Node* word = call.first_child;
  for (; word != nullptr && index > 0; --index) word = word->next;
  return word == nullptr ? "" : word->text;
}

// Stands in text where a footnote's mark does.
inline constexpr std::string_view kNoteMark = "\\X'ms:note'";

}  // namespace eqd::ms
