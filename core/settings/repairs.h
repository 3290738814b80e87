#pragma once

#include <cstdint>
#include <string_view>

namespace eqd {

// Each way in which eqdoc departs from mandoc, because mandoc loses or garbles content.
// A repair is decided in one place, and has a test and a row in docs/compatibility.md.
enum class Repair : uint8_t {
  // Input
  SavedFiles,
  NamedLimits,
  UnendedBlocks,
  ProseLines,
  StrayTitle,
  LaterTitles,
  Papers,

  // Macros, strings and conditions
  Conditions,
  NestedLoops,
  StringAlias,
  DefinitionEnds,
  EscapesOff,
  MacroArguments,
  TrapLines,
  MoreRequests,
  NewerRoff,

  // State, lengths and characters
  StateRegisters,
  PositionMarks,
  WidthEscape,
  LengthExpressions,
  TabExpressions,
  SizeDelimiter,
  Fields,
  Adjustment,
  Translations,
  ComposedGlyphs,
  RaisedText,
  DeviceLinks,

  // man and mdoc
  ManReference,
  WebMacros,
  LiteralMacros,
  UnfinishedTags,
  LinkTags,
  ListWidthMacros,
  SectionLinks,
  NewerNames,

  // Tables
  TableMacros,
  TableEquations,
  VerticalSpans,
  TableSyntax,
  TableAlignment,
  TableExpand,

  // Equations
  EquationLanguage,
  EquationQuotes,
  EquationCharacters,
  TypesetEquations,
  EquationChecks,
  EquationLine,
  MathmlCore,

  // The terminal
  CjkLineBreaks,
  MarginCharacters,
  OverlongGaps,
  FilledTabs,
  TermTags,

  // HTML
  HtmlLines,
  HtmlMotions,
  HtmlIndents,
  HtmlInsets,
  HtmlTabs,
  HtmlBullets,
  TextDirection,
  HeadingIds,

  // Markdown and -T man
  ManContent,
  ManMarkdown,
  MarkdownCode,
  MarkdownContent,
};

struct RepairName {
  std::string_view name;
  Repair repair;
};

inline constexpr RepairName kRepairNames[] = {
    // Input
    {"saved-files", Repair::SavedFiles},
    {"named-limits", Repair::NamedLimits},
    {"unended-blocks", Repair::UnendedBlocks},
    {"prose-lines", Repair::ProseLines},
    {"stray-title", Repair::StrayTitle},
    {"later-titles", Repair::LaterTitles},
    {"papers", Repair::Papers},

    // Macros, strings and conditions
    {"conditions", Repair::Conditions},
    {"nested-loops", Repair::NestedLoops},
    {"string-alias", Repair::StringAlias},
    {"definition-ends", Repair::DefinitionEnds},
    {"escapes-off", Repair::EscapesOff},
    {"macro-arguments", Repair::MacroArguments},
    {"trap-lines", Repair::TrapLines},
    {"more-requests", Repair::MoreRequests},
    {"newer-roff", Repair::NewerRoff},

    // State, lengths and characters
    {"state-registers", Repair::StateRegisters},
    {"position-marks", Repair::PositionMarks},
    {"width-escape", Repair::WidthEscape},
    {"length-expressions", Repair::LengthExpressions},
    {"tab-expressions", Repair::TabExpressions},
    {"size-delimiter", Repair::SizeDelimiter},
    {"fields", Repair::Fields},
    {"adjustment", Repair::Adjustment},
    {"translations", Repair::Translations},
    {"composed-glyphs", Repair::ComposedGlyphs},
    {"raised-text", Repair::RaisedText},
    {"device-links", Repair::DeviceLinks},

    // man and mdoc
    {"man-reference", Repair::ManReference},
    {"web-macros", Repair::WebMacros},
    {"literal-macros", Repair::LiteralMacros},
    {"unfinished-tags", Repair::UnfinishedTags},
    {"link-tags", Repair::LinkTags},
    {"list-width-macros", Repair::ListWidthMacros},
    {"section-links", Repair::SectionLinks},
    {"newer-names", Repair::NewerNames},

    // Tables
    {"table-macros", Repair::TableMacros},
    {"table-equations", Repair::TableEquations},
    {"vertical-spans", Repair::VerticalSpans},
    {"table-syntax", Repair::TableSyntax},
    {"table-alignment", Repair::TableAlignment},
    {"table-expand", Repair::TableExpand},

    // Equations
    {"equation-language", Repair::EquationLanguage},
    {"equation-quotes", Repair::EquationQuotes},
    {"equation-characters", Repair::EquationCharacters},
    {"typeset-equations", Repair::TypesetEquations},
    {"equation-checks", Repair::EquationChecks},
    {"equation-line", Repair::EquationLine},
    {"mathml-core", Repair::MathmlCore},

    // The terminal
    {"cjk-line-breaks", Repair::CjkLineBreaks},
    {"margin-characters", Repair::MarginCharacters},
    {"overlong-gaps", Repair::OverlongGaps},
    {"filled-tabs", Repair::FilledTabs},
    {"term-tags", Repair::TermTags},

    // HTML
    {"html-lines", Repair::HtmlLines},
    {"html-motions", Repair::HtmlMotions},
    {"html-indents", Repair::HtmlIndents},
    {"html-insets", Repair::HtmlInsets},
    {"html-tabs", Repair::HtmlTabs},
    {"html-bullets", Repair::HtmlBullets},
    {"text-direction", Repair::TextDirection},
    {"heading-ids", Repair::HeadingIds},

    // Markdown and -T man
    {"man-content", Repair::ManContent},
    {"man-markdown", Repair::ManMarkdown},
    {"markdown-code", Repair::MarkdownCode},
    {"markdown-content", Repair::MarkdownContent},
};

class RepairSet {
 public:
  static constexpr RepairSet all() { return RepairSet(~uint64_t{0}); }
  static constexpr RepairSet none() { return RepairSet(0); }

  constexpr bool has(Repair repair) const { return (words_[word(repair)] & bit(repair)) != 0; }
  constexpr void add(Repair repair) { words_[word(repair)] |= bit(repair); }
  constexpr void remove(Repair repair) { words_[word(repair)] &= ~bit(repair); }
  constexpr bool operator==(const RepairSet&) const = default;

 private:
  constexpr explicit RepairSet(uint64_t bits) : words_{bits, bits} {}
  static constexpr int word(Repair repair) { return static_cast<int>(repair) / 64; }
  static constexpr uint64_t bit(Repair repair) {
    return uint64_t{1} << (static_cast<int>(repair) % 64);
  }

  uint64_t words_[2];
};

}  // namespace eqd
