#pragma once

#include "core/settings/messages.h"

// The messages of tbl(7). mandoc(1) explains them.
namespace eqd::msg {

inline constexpr Message kLineStartsWithSpan{"line-starts-with-span", Warning,
                                             "tbl line starts with span"};
inline constexpr Message kColumnStartsWithSpan{"column-starts-with-span", Warning,
                                               "tbl column starts with span"};
inline constexpr Message kExtraBar{"extra-table-bar", Warning,
                                   "skipping vertical bar in tbl layout"};

inline constexpr Message kOptionNotAlphabetic{"option-not-alphabetic", Error,
                                              "non-alphabetic character in tbl options"};
inline constexpr Message kUnknownTableOption{"unknown-table-option", Error,
                                             "skipping unknown tbl option"};
inline constexpr Message kOptionArgumentMissing{"option-argument-missing", Error,
                                                "missing tbl option argument"};
inline constexpr Message kOptionArgumentSize{"option-argument-size", Error,
                                             "wrong tbl option argument size"};
inline constexpr Message kEmptyLayout{"empty-table-layout", Error, "empty tbl layout"};
inline constexpr Message kBadLayoutCharacter{"bad-layout-character", Error,
                                             "invalid character in tbl layout"};
inline constexpr Message kLayoutParenthesis{"unmatched-layout-parenthesis", Error,
                                            "unmatched parenthesis in tbl layout"};
inline constexpr Message kInvalidWidth{"invalid-width", Error,
                                       "ignoring invalid column width in tbl layout"};
inline constexpr Message kExcessiveSpacing{"excessive-spacing", Error,
                                           "ignoring excessive spacing in tbl layout"};
inline constexpr Message kTableWithoutData{"table-without-data", Error,
                                           "tbl without any data cells"};
inline constexpr Message kDataInSpannedCell{"data-in-spanned-cell", Error,
                                            "ignoring data in spanned tbl cell"};
inline constexpr Message kExtraCells{"extra-cells", Error, "ignoring extra tbl data cells"};
inline constexpr Message kTextBlockOpen{"text-block-open", Error, "data block open at end of tbl"};

inline constexpr Message kTableDelimiters{"table-delimiters", Unsupported,
                                          "eqn delim option in tbl"};
inline constexpr Message kUnsupportedModifier{"unsupported-modifier", Unsupported,
                                              "unsupported tbl layout modifier"};
inline constexpr Message kMacroInTable{"macro-in-table", Unsupported, "ignoring macro in table"};

}  // namespace eqd::msg
