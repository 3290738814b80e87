#pragma once

#include "core/settings/diagnostics.h"

// Messages that more than one stage reports. mandoc(1) explains them.
namespace eqd::msg {

using enum Level;

inline constexpr Message kMdocdateFound{"mdocdate-found", Base, "Mdocdate found"};
inline constexpr Message kMdocdateMissing{"mdocdate-missing", Base, "Mdocdate missing"};
inline constexpr Message kRcsIdMissing{"rcs-id-missing", Base, "RCS id missing"};

inline constexpr Message kLegacyDate{"legacy-date", Style, "legacy man(7) date format"};
inline constexpr Message kDateNormalised{"date-respelled", Style, "normalizing date format to"};
inline constexpr Message kLowerCaseTitle{"lower-case-title", Style,
                                         "lower case character in document title"};
inline constexpr Message kUnterminatedQuote{"unterminated-quote", Style,
                                            "unterminated quoted argument"};
inline constexpr Message kTrailingWhitespace{"trailing-whitespace", Style,
                                             "whitespace at end of input line"};
inline constexpr Message kAlreadyFilling{"already-filling", Style,
                                         "fill mode already enabled, skipping"};
inline constexpr Message kAlreadyNotFilling{"already-not-filling", Style,
                                            "fill mode already disabled, skipping"};

inline constexpr Message kMissingSection{"missing-section", Warning,
                                         "missing manual section, using \"\""};
inline constexpr Message kSectionMismatch{"section-mismatch", Warning, "filename/section mismatch"};
inline constexpr Message kMissingDate{"missing-date", Warning, "missing date, using \"\""};
inline constexpr Message kBadDate{"bad-date", Warning, "cannot parse date, using it verbatim"};
inline constexpr Message kFutureDate{"future-date", Warning, "date in the future, using it anyway"};
inline constexpr Message kNoBody{"no-body", Warning, "no document body"};
inline constexpr Message kSkippedParagraph{"skipped-paragraph", Warning,
                                           "skipping paragraph macro"};
inline constexpr Message kParagraphMoved{"paragraph-moved", Warning,
                                         "moving paragraph macro out of list"};
inline constexpr Message kContentMoved{"content-moved", Warning, "moving content out of list"};
inline constexpr Message kEmptyRequest{"empty-request", Warning, "skipping empty request"};
inline constexpr Message kEmptyBlock{"empty-block", Warning, "empty block"};
inline constexpr Message kUnknownFont{"unknown-font", Warning, "unknown font, skipping request"};
inline constexpr Message kBlankLineInFill{"blank-line-in-fill", Warning,
                                          "blank line in fill mode, using .sp"};
inline constexpr Message kTabInFill{"tab-in-fill", Warning, "tab in filled text"};
inline constexpr Message kInvalidEscape{"invalid-escape", Warning, "invalid escape sequence"};

inline constexpr Message kUntitled{"missing-title", Warning,
                                   "missing manual title, using UNTITLED"};
inline constexpr Message kMissingXrSection{"missing-xr-section", Warning,
                                           "missing section argument"};
inline constexpr Message kMissingName{"missing-name", Error, "missing manual name, using \"\""};
inline constexpr Message kReferenceToSelf{"reference-to-self", Warning, "cross reference to self"};
inline constexpr Message kLimitExceeded{"limit-exceeded", Error, "limit exceeded"};
inline constexpr Message kInputStack{"runaway-expansion", Error,
                                     "input stack limit exceeded, infinite loop?"};
inline constexpr Message kItemOutsideList{"item-outside-list", Error, "skipping item outside list"};
inline constexpr Message kBlockNotOpen{"block-not-open", Error,
                                       "skipping end of block that is not open"};
inline constexpr Message kBlockBroken{"block-broken", Error, "inserting missing end of block"};
inline constexpr Message kBlockNotClosed{"block-not-closed", Error,
                                         "appending missing end of block"};
inline constexpr Message kNotNumeric{"not-numeric", Error,
                                     "skipping request without numeric argument"};
inline constexpr Message kSkippedArguments{"skipped-arguments", Error, "skipping all arguments"};
inline constexpr Message kExcessArguments{"excess-arguments", Error, "skipping excess arguments"};

}  // namespace eqd::msg
