#pragma once

#include "core/settings/messages.h"

// The messages of mdoc(7). mandoc(1) explains them.
namespace eqd::msg {

inline constexpr Message kUnknownArchitecture{"unknown-architecture", Base, "unknown architecture"};
inline constexpr Message kExplicitOs{"explicit-os", Base, "operating system explicitly specified"};

inline constexpr Message kSectionTypo{"section-typo", Style, "possible typo in section name"};
inline constexpr Message kUselessMacro{"useless-macro", Style, "useless macro"};
inline constexpr Message kUseOsMacro{"use-os-macro", Style, "consider using OS macro"};
inline constexpr Message kErrnoOrder{"errno-order", Style, "errnos out of order"};
inline constexpr Message kDuplicateErrno{"duplicate-errno", Style, "duplicate errno"};
inline constexpr Message kManualNotFound{"manual-not-found", Style, "referenced manual not found"};
inline constexpr Message kTrailingDelimiter{"trailing-delimiter", Style, "trailing delimiter"};
inline constexpr Message kAttachedDelimiter{"attached-delimiter", Style,
                                            "no blank before trailing delimiter"};
inline constexpr Message kDoubleDash{"double-dash", Style,
                                     "verbatim \"--\", maybe consider using \\(em"};
inline constexpr Message kUnmarkedFunction{"unmarked-function", Style,
                                           "function name without markup"};

inline constexpr Message kUnknownSection{"unknown-section", Warning, "unknown manual section"};
inline constexpr Message kMissingOs{"missing-os", Warning, "missing Os macro, using \"\""};
inline constexpr Message kLatePrologue{"late-prologue", Warning, "late prologue macro"};
inline constexpr Message kPrologueOrder{"prologue-order", Warning, "prologue macros out of order"};

inline constexpr Message kContentBeforeSection{"content-before-section", Warning,
                                               "content before first section header"};
inline constexpr Message kFirstSectionNotName{"first-section-not-name", Warning,
                                              "first section is not \"NAME\""};
inline constexpr Message kNameWithoutNm{"name-without-nm", Warning,
                                        "NAME section without Nm before Nd"};
inline constexpr Message kNameWithoutNd{"name-without-nd", Warning,
                                        "NAME section without description"};
inline constexpr Message kDescriptionNotLast{"description-not-last", Warning,
                                             "description not at the end of NAME"};
inline constexpr Message kBadNameContent{"bad-name-content", Warning, "bad NAME section content"};
inline constexpr Message kMissingComma{"missing-comma", Warning, "missing comma before name"};
inline constexpr Message kEmptyDescription{"empty-description", Warning,
                                           "missing description line, using \"\""};
inline constexpr Message kStrayDescription{"stray-description", Warning,
                                           "description line outside NAME section"};
inline constexpr Message kSectionOrder{"section-order", Warning,
                                       "sections out of conventional order"};
inline constexpr Message kDuplicateSection{"duplicate-section", Warning, "duplicate section title"};
inline constexpr Message kUnexpectedSection{"unexpected-section", Warning, "unexpected section"};
inline constexpr Message kReferenceOrder{"reference-order", Warning, "unusual Xr order"};
inline constexpr Message kReferencePunctuation{"reference-punctuation", Warning,
                                               "unusual Xr punctuation"};
inline constexpr Message kAuthorsWithoutAn{"authors-without-an", Warning,
                                           "AUTHORS section without An macro"};

inline constexpr Message kObsoleteMacro{"obsolete-macro", Warning, "obsolete macro"};
inline constexpr Message kNotCallable{"not-callable", Warning,
                                      "macro neither callable nor escaped"};
inline constexpr Message kSkippedNoSpace{"skipped-no-space", Warning, "skipping no-space macro"};
inline constexpr Message kBadlyNested{"badly-nested", Warning, "blocks badly nested"};
inline constexpr Message kNestedDisplays{"nested-displays", Warning,
                                         "nested displays are not portable"};
inline constexpr Message kFirstOnLine{"first-on-line", Warning, "first macro on line"};

inline constexpr Message kEmptyMacro{"empty-macro", Warning, "skipping empty macro"};
inline constexpr Message kEmptyOption{"empty-option", Warning, "empty argument, using 0n"};
inline constexpr Message kMissingDisplayType{"missing-display-type", Warning,
                                             "missing display type, using -ragged"};
inline constexpr Message kLateListType{"late-list-type", Warning,
                                       "list type is not the first argument"};
inline constexpr Message kMissingWidth{"missing-width", Warning,
                                       "missing -width in -tag list, using 6n"};
inline constexpr Message kMissingUtility{"missing-utility", Warning,
                                         "missing utility name, using \"\""};
inline constexpr Message kMissingFunction{"missing-function", Warning,
                                          "missing function name, using \"\""};
inline constexpr Message kEmptyItemHead{"empty-item-head", Warning, "empty head in list item"};
inline constexpr Message kEmptyItem{"empty-item", Warning, "empty list item"};
inline constexpr Message kRowOnNextLine{"row-on-next-line", Warning,
                                        "missing argument, using next line"};
inline constexpr Message kMissingFontType{"missing-font-type", Warning,
                                          "missing font type, using \\fR"};
inline constexpr Message kUnknownFontType{"unknown-font-type", Warning,
                                          "unknown font type, using \\fR"};
inline constexpr Message kLonePrefix{"lone-prefix", Warning, "nothing follows prefix"};
inline constexpr Message kEmptyReference{"empty-reference", Warning, "empty reference block"};
inline constexpr Message kMissingStd{"missing-std", Warning, "missing -std argument, adding it"};

inline constexpr Message kDuplicateOption{"duplicate-option", Warning, "duplicate argument"};
inline constexpr Message kDuplicateAuthorMode{"duplicate-author-mode", Warning,
                                              "skipping duplicate argument"};
inline constexpr Message kDuplicateDisplayType{"duplicate-display-type", Warning,
                                               "skipping duplicate display type"};
inline constexpr Message kDuplicateListType{"duplicate-list-type", Warning,
                                            "skipping duplicate list type"};
inline constexpr Message kSkippedWidth{"skipped-width", Warning, "skipping -width argument"};
inline constexpr Message kCellCount{"wrong-cell-count", Warning, "wrong number of cells"};
inline constexpr Message kUnknownUnix{"unknown-unix", Warning, "unknown AT&T UNIX version"};
inline constexpr Message kCommaInArgument{"comma-in-argument", Warning,
                                          "comma in function argument"};
inline constexpr Message kParenthesisInName{"parenthesis-in-name", Warning,
                                            "parenthesis in function name"};
inline constexpr Message kUnknownLibrary{"unknown-library", Warning, "unknown library name"};
inline constexpr Message kBadReferenceContent{"bad-reference-content", Warning,
                                              "invalid content in Rs block"};
inline constexpr Message kBadBoolean{"bad-boolean", Warning, "invalid Boolean argument"};
inline constexpr Message kNewSentence{"new-sentence", Warning, "new sentence, new line"};

inline constexpr Message kDuplicatePrologue{"duplicate-prologue", Error,
                                            "duplicate prologue macro"};
inline constexpr Message kLateTitle{"late-title", Error, "skipping late title macro"};
inline constexpr Message kColumnOutsideList{"column-outside-list", Error,
                                            "skipping column outside column list"};
inline constexpr Message kDisplayFile{"display-file", Error, "NOT IMPLEMENTED: Bd -file"};
inline constexpr Message kBareDisplay{"bare-display", Error, "skipping display without arguments"};
inline constexpr Message kMissingListType{"missing-list-type", Error,
                                          "missing list type, using -item"};
inline constexpr Message kUnknownStandard{"unknown-standard", Error, "unknown standard specifier"};
inline constexpr Message kBadTag{"bad-tag", Error, "skipping tag containing whitespace"};

}  // namespace eqd::msg
