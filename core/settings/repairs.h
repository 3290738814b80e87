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

  // roff
  Conditions,
  NestedLoops,
  StringAlias,
  WidthEscape,
  SizeDelimiter,
  Fields,
  Adjustment,
  ComposedGlyphs,
  TabExpressions,
  EscapesOff,
  DefinitionEnds,
  UnendedBlocks,
  StateRegisters,
  PositionMarks,
  FontTranslation,
  NewerRoff,
  EscapedSpaces,
  LengthExpressions,
  SpareForParse1,
  SpareForParse2,
  SpareForParse3,
  SpareForTerm1,
  SpareForTerm2,
  SpareForHtml1,
  SpareForHtml2,
  SpareForMaths1,
  DeviceLinks,
  RaisedText,

  // man
  ManReference,
  WebMacros,
  UnfinishedTags,
  LinkTags,
  LiteralMacros,
  StrayTitle,
  LaterTitles,
  Papers,

  // mdoc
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
  EquationChecks,
  EquationLine,
  MathmlCore,
  EquationQuotes,
  EquationCharacters,
  TypesetEquations,

  // Writers
  CjkLineBreaks,
  MarginCharacters,
  FilledTabs,
  TermTags,
  HtmlMotions,
  HtmlIndents,
  HtmlTabs,
  TextDirection,
  HeadingIds,
  ManMarkdown,
  HtmlLines,
  ManContent,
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

    // roff
    {"conditions", Repair::Conditions},
    {"nested-loops", Repair::NestedLoops},
    {"string-alias", Repair::StringAlias},
    {"width-escape", Repair::WidthEscape},
    {"size-delimiter", Repair::SizeDelimiter},
    {"fields", Repair::Fields},
    {"adjustment", Repair::Adjustment},
    {"composed-glyphs", Repair::ComposedGlyphs},
    {"tab-expressions", Repair::TabExpressions},
    {"escapes-off", Repair::EscapesOff},

    // man
    {"man-reference", Repair::ManReference},
    {"web-macros", Repair::WebMacros},
    {"unfinished-tags", Repair::UnfinishedTags},

    // mdoc
    {"list-width-macros", Repair::ListWidthMacros},
    {"section-links", Repair::SectionLinks},

    // Tables
    {"table-macros", Repair::TableMacros},
    {"table-equations", Repair::TableEquations},
    {"vertical-spans", Repair::VerticalSpans},
    {"table-syntax", Repair::TableSyntax},
    {"table-alignment", Repair::TableAlignment},

    // Equations
    {"equation-language", Repair::EquationLanguage},
    {"equation-checks", Repair::EquationChecks},
    {"equation-line", Repair::EquationLine},
    {"mathml-core", Repair::MathmlCore},

    // Writers
    {"cjk-line-breaks", Repair::CjkLineBreaks},
    {"html-lines", Repair::HtmlLines},
    {"man-content", Repair::ManContent},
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
