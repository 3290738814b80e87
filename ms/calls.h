#pragma once

#include <cstdint>
#include <string_view>

#include "core/tree/node.h"
#include "model/describe/describer.h"

// A paper's tree is flat. A call is an Element with no macro, whose `text` is its name and whose
// children are its arguments. Text, requests, table rows and equations are as in a manual.
namespace eqd::ms {

// What a macro does.
enum class Action : uint8_t {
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

constexpr bool starts_block(Action call) { return call != Action::None && call <= Action::Picture; }
constexpr bool is_heading(Action call) {
  return call == Action::Heading || call == Action::NumberedHeading;
}

// What a macro does to roff's fill mode.
enum class FillChange : uint8_t { Kept, Filled, Unfilled };

struct CallRow {
  std::string_view name;
  Action call = Action::None;
  FillChange fill = FillChange::Kept;
};

// clang-format off
inline constexpr CallRow kCalls[] = {
    {"TL", Action::Title, FillChange::Filled}, {"AU", Action::Author, FillChange::Unfilled},
    {"AI", Action::Institution, FillChange::Unfilled}, {"AB", Action::Abstract, FillChange::Filled},
    {"AE", Action::AbstractEnd, FillChange::Filled}, {"ND", Action::Date}, {"DA", Action::Date},

    {"SH", Action::Heading, FillChange::Filled}, {"NH", Action::NumberedHeading, FillChange::Filled},
    {"LP", Action::Paragraph, FillChange::Filled}, {"PP", Action::IndentedParagraph, FillChange::Filled},
    {"IP", Action::TaggedParagraph, FillChange::Filled}, {"XP", Action::HangingParagraph, FillChange::Filled},
    {"QP", Action::QuotedParagraph, FillChange::Filled}, {"RS", Action::Indent}, {"RE", Action::IndentEnd},
    {"QS", Action::Quotation, FillChange::Filled}, {"QE", Action::QuotationEnd, FillChange::Filled},

    {"DS", Action::Display, FillChange::Unfilled}, {"LD", Action::Display, FillChange::Unfilled},
    {"ID", Action::Display, FillChange::Unfilled}, {"CD", Action::Display, FillChange::Unfilled},
    {"BD", Action::Display, FillChange::Unfilled}, {"RD", Action::Display, FillChange::Unfilled},
    {"DE", Action::DisplayEnd, FillChange::Filled}, {"P1", Action::Program, FillChange::Unfilled},
    {"P2", Action::DisplayEnd, FillChange::Filled},
    {"KS", Action::Keep}, {"KF", Action::Keep}, {"KE", Action::KeepEnd},
    {"B1", Action::Keep}, {"B2", Action::KeepEnd},

    {"PS", Action::Picture}, {"PE", Action::PictureEnd}, {"PF", Action::PictureEnd},
    {"G1", Action::Picture}, {"G2", Action::PictureEnd},
    {"PSPIC", Action::PictureFile}, {"PDFPIC", Action::PictureFile}, {"BP", Action::PictureFile},

    {"FS", Action::Footnote}, {"FE", Action::FootnoteEnd},
    {"[", Action::Citation}, {"]", Action::CitationEnd},
    {"XS", Action::Entry}, {"XE", Action::EntryEnd}, {"TC", Action::Contents}, {"PX", Action::Contents},

    {"SM", Action::Smaller}, {"NL", Action::NormalSize}, {"LG", Action::NormalSize},
    // Requests that manuals do without.
    {"in", Action::Margin}, {"ul", Action::Underline}, {"cu", Action::Underline},
    {"di", Action::Diversion}, {"da", Action::Diversion}, {"@replay", Action::Replay},
};
// clang-format on

// None for a node that is no call.
Action call_of(const Node& node);

using model::argument;

// Stands in text where a footnote's mark does.
inline constexpr std::string_view kNoteMark = "\\X'ms:note'";

// The roff that is read before a paper. Every macro of -ms is an ordinary definition, so that a
// paper may redefine, rename or extend it. One that arranges text hands its call to the parser.
std::string_view package();

}  // namespace eqd::ms
