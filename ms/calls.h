#pragma once

#include <cstdint>
#include <string_view>

#include "core/tree/node.h"
#include "model/describe/describer.h"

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
enum class FillChange : uint8_t { Kept, Filled, Unfilled };

struct CallRow {
  std::string_view name;
  Call call = Call::None;
  FillChange fill = FillChange::Kept;
};

// clang-format off
inline constexpr CallRow kCalls[] = {
    {"TL", Call::Title, FillChange::Filled}, {"AU", Call::Author, FillChange::Unfilled},
    {"AI", Call::Institution, FillChange::Unfilled}, {"AB", Call::Abstract, FillChange::Filled},
    {"AE", Call::AbstractEnd, FillChange::Filled}, {"ND", Call::Date}, {"DA", Call::Date},

    {"SH", Call::Heading, FillChange::Filled}, {"NH", Call::NumberedHeading, FillChange::Filled},
    {"LP", Call::Paragraph, FillChange::Filled}, {"PP", Call::IndentedParagraph, FillChange::Filled},
    {"IP", Call::TaggedParagraph, FillChange::Filled}, {"XP", Call::HangingParagraph, FillChange::Filled},
    {"QP", Call::QuotedParagraph, FillChange::Filled}, {"RS", Call::Indent}, {"RE", Call::IndentEnd},
    {"QS", Call::Quotation, FillChange::Filled}, {"QE", Call::QuotationEnd, FillChange::Filled},

    {"DS", Call::Display, FillChange::Unfilled}, {"LD", Call::Display, FillChange::Unfilled},
    {"ID", Call::Display, FillChange::Unfilled}, {"CD", Call::Display, FillChange::Unfilled},
    {"BD", Call::Display, FillChange::Unfilled}, {"RD", Call::Display, FillChange::Unfilled},
    {"DE", Call::DisplayEnd, FillChange::Filled}, {"P1", Call::Program, FillChange::Unfilled},
    {"P2", Call::DisplayEnd, FillChange::Filled},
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

using model::argument;

// Stands in text where a footnote's mark does.
inline constexpr std::string_view kNoteMark = "\\X'ms:note'";

// The roff that is read before a paper. Every macro of -ms is an ordinary definition, so that a
// paper may redefine, rename or extend it. One that arranges text hands its call to the parser.
std::string_view package();

}  // namespace eqd::ms
