#pragma once

#include "core/settings/diagnostics.h"

// Messages that more than one stage reports. mandoc(1) explains them.
namespace eqd::msg {

using enum Level;

inline constexpr Message kMdocdateFound{Base, "Mdocdate found"};
inline constexpr Message kMdocdateMissing{Base, "Mdocdate missing"};
inline constexpr Message kRcsIdMissing{Base, "RCS id missing"};

inline constexpr Message kLegacyDate{Style, "legacy man(7) date format"};
inline constexpr Message kDateNormalised{Style, "normalizing date format to"};
inline constexpr Message kLowerCaseTitle{Style, "lower case character in document title"};
inline constexpr Message kUnterminatedQuote{Style, "unterminated quoted argument"};
inline constexpr Message kTrailingWhitespace{Style, "whitespace at end of input line"};

inline constexpr Message kMissingSection{Warning, "missing manual section, using \"\""};
inline constexpr Message kSectionMismatch{Warning, "filename/section mismatch"};
inline constexpr Message kMissingDate{Warning, "missing date, using \"\""};
inline constexpr Message kBadDate{Warning, "cannot parse date, using it verbatim"};
inline constexpr Message kFutureDate{Warning, "date in the future, using it anyway"};
inline constexpr Message kNoBody{Warning, "no document body"};
inline constexpr Message kSkippedParagraph{Warning, "skipping paragraph macro"};
inline constexpr Message kEmptyRequest{Warning, "skipping empty request"};
inline constexpr Message kEmptyBlock{Warning, "empty block"};
inline constexpr Message kUnknownFont{Warning, "unknown font, skipping request"};
inline constexpr Message kBlankLineInFill{Warning, "blank line in fill mode, using .sp"};
inline constexpr Message kTabInFill{Warning, "tab in filled text"};

inline constexpr Message kUntitled{Warning, "missing manual title, using UNTITLED"};
inline constexpr Message kMissingXrSection{Warning, "missing section argument"};
inline constexpr Message kMissingName{Error, "missing manual name, using \"\""};
inline constexpr Message kReferenceToSelf{Warning, "cross reference to self"};
inline constexpr Message kLimitExceeded{Error, "limit exceeded"};
inline constexpr Message kInputStack{Error, "input stack limit exceeded, infinite loop?"};
inline constexpr Message kItemOutsideList{Error, "skipping item outside list"};
inline constexpr Message kBlockNotOpen{Error, "skipping end of block that is not open"};
inline constexpr Message kBlockBroken{Error, "inserting missing end of block"};
inline constexpr Message kBlockNotClosed{Error, "appending missing end of block"};
inline constexpr Message kNotNumeric{Error, "skipping request without numeric argument"};
inline constexpr Message kSkippedArguments{Error, "skipping all arguments"};
inline constexpr Message kExcessArguments{Error, "skipping excess arguments"};

}  // namespace eqd::msg
