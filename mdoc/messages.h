#pragma once

#include "core/settings/messages.h"

// The messages of mdoc(7). mandoc(1) explains them.
namespace eqd::msg {

inline constexpr Message kUnknownArchitecture{Base, "unknown architecture"};
inline constexpr Message kExplicitOs{Base, "operating system explicitly specified"};

inline constexpr Message kSectionTypo{Style, "possible typo in section name"};
inline constexpr Message kUselessMacro{Style, "useless macro"};
inline constexpr Message kUseOsMacro{Style, "consider using OS macro"};
inline constexpr Message kErrnoOrder{Style, "errnos out of order"};
inline constexpr Message kDuplicateErrno{Style, "duplicate errno"};
inline constexpr Message kManualNotFound{Style, "referenced manual not found"};
inline constexpr Message kTrailingDelimiter{Style, "trailing delimiter"};
inline constexpr Message kAttachedDelimiter{Style, "no blank before trailing delimiter"};
inline constexpr Message kDoubleDash{Style, "verbatim \"--\", maybe consider using \\(em"};
inline constexpr Message kUnmarkedFunction{Style, "function name without markup"};

inline constexpr Message kUnknownSection{Warning, "unknown manual section"};
inline constexpr Message kMissingOs{Warning, "missing Os macro, using \"\""};
inline constexpr Message kLatePrologue{Warning, "late prologue macro"};
inline constexpr Message kPrologueOrder{Warning, "prologue macros out of order"};

inline constexpr Message kContentBeforeSection{Warning, "content before first section header"};
inline constexpr Message kFirstSectionNotName{Warning, "first section is not \"NAME\""};
inline constexpr Message kNameWithoutNm{Warning, "NAME section without Nm before Nd"};
inline constexpr Message kNameWithoutNd{Warning, "NAME section without description"};
inline constexpr Message kDescriptionNotLast{Warning, "description not at the end of NAME"};
inline constexpr Message kBadNameContent{Warning, "bad NAME section content"};
inline constexpr Message kMissingComma{Warning, "missing comma before name"};
inline constexpr Message kEmptyDescription{Warning, "missing description line, using \"\""};
inline constexpr Message kStrayDescription{Warning, "description line outside NAME section"};
inline constexpr Message kSectionOrder{Warning, "sections out of conventional order"};
inline constexpr Message kDuplicateSection{Warning, "duplicate section title"};
inline constexpr Message kUnexpectedSection{Warning, "unexpected section"};
inline constexpr Message kReferenceOrder{Warning, "unusual Xr order"};
inline constexpr Message kReferencePunctuation{Warning, "unusual Xr punctuation"};
inline constexpr Message kAuthorsWithoutAn{Warning, "AUTHORS section without An macro"};

inline constexpr Message kObsoleteMacro{Warning, "obsolete macro"};
inline constexpr Message kNotCallable{Warning, "macro neither callable nor escaped"};
inline constexpr Message kParagraphMoved{Warning, "moving paragraph macro out of list"};
inline constexpr Message kSkippedNoSpace{Warning, "skipping no-space macro"};
inline constexpr Message kBadlyNested{Warning, "blocks badly nested"};
inline constexpr Message kNestedDisplays{Warning, "nested displays are not portable"};
inline constexpr Message kContentMoved{Warning, "moving content out of list"};
inline constexpr Message kFirstOnLine{Warning, "first macro on line"};

inline constexpr Message kEmptyMacro{Warning, "skipping empty macro"};
inline constexpr Message kEmptyOption{Warning, "empty argument, using 0n"};
inline constexpr Message kMissingDisplayType{Warning, "missing display type, using -ragged"};
inline constexpr Message kLateListType{Warning, "list type is not the first argument"};
inline constexpr Message kMissingWidth{Warning, "missing -width in -tag list, using 6n"};
inline constexpr Message kMissingUtility{Warning, "missing utility name, using \"\""};
inline constexpr Message kMissingFunction{Warning, "missing function name, using \"\""};
inline constexpr Message kEmptyItemHead{Warning, "empty head in list item"};
inline constexpr Message kEmptyItem{Warning, "empty list item"};
inline constexpr Message kRowOnNextLine{Warning, "missing argument, using next line"};
inline constexpr Message kMissingFontType{Warning, "missing font type, using \\fR"};
inline constexpr Message kUnknownFontType{Warning, "unknown font type, using \\fR"};
inline constexpr Message kLonePrefix{Warning, "nothing follows prefix"};
inline constexpr Message kEmptyReference{Warning, "empty reference block"};
inline constexpr Message kMissingStd{Warning, "missing -std argument, adding it"};

inline constexpr Message kDuplicateOption{Warning, "duplicate argument"};
inline constexpr Message kDuplicateAuthorMode{Warning, "skipping duplicate argument"};
inline constexpr Message kDuplicateDisplayType{Warning, "skipping duplicate display type"};
inline constexpr Message kDuplicateListType{Warning, "skipping duplicate list type"};
inline constexpr Message kSkippedWidth{Warning, "skipping -width argument"};
inline constexpr Message kCellCount{Warning, "wrong number of cells"};
inline constexpr Message kUnknownUnix{Warning, "unknown AT&T UNIX version"};
inline constexpr Message kCommaInArgument{Warning, "comma in function argument"};
inline constexpr Message kParenthesisInName{Warning, "parenthesis in function name"};
inline constexpr Message kUnknownLibrary{Warning, "unknown library name"};
inline constexpr Message kBadReferenceContent{Warning, "invalid content in Rs block"};
inline constexpr Message kBadBoolean{Warning, "invalid Boolean argument"};
inline constexpr Message kNewSentence{Warning, "new sentence, new line"};

inline constexpr Message kDuplicatePrologue{Error, "duplicate prologue macro"};
inline constexpr Message kLateTitle{Error, "skipping late title macro"};
inline constexpr Message kColumnOutsideList{Error, "skipping column outside column list"};
inline constexpr Message kDisplayFile{Error, "NOT IMPLEMENTED: Bd -file"};
inline constexpr Message kBareDisplay{Error, "skipping display without arguments"};
inline constexpr Message kMissingListType{Error, "missing list type, using -item"};
inline constexpr Message kUnknownStandard{Error, "unknown standard specifier"};
inline constexpr Message kBadTag{Error, "skipping tag containing whitespace"};

}  // namespace eqd::msg
