#pragma once

#include "core/settings/messages.h"

// The messages of tbl(7). mandoc(1) explains them.
namespace eqd::msg {

inline constexpr Message kLineStartsWithSpan{Warning, "tbl line starts with span"};
inline constexpr Message kColumnStartsWithSpan{Warning, "tbl column starts with span"};
inline constexpr Message kExtraBar{Warning, "skipping vertical bar in tbl layout"};

inline constexpr Message kOptionNotAlphabetic{Error, "non-alphabetic character in tbl options"};
inline constexpr Message kUnknownTableOption{Error, "skipping unknown tbl option"};
inline constexpr Message kOptionArgumentMissing{Error, "missing tbl option argument"};
inline constexpr Message kOptionArgumentSize{Error, "wrong tbl option argument size"};
inline constexpr Message kEmptyLayout{Error, "empty tbl layout"};
inline constexpr Message kBadLayoutCharacter{Error, "invalid character in tbl layout"};
inline constexpr Message kLayoutParenthesis{Error, "unmatched parenthesis in tbl layout"};
inline constexpr Message kInvalidWidth{Error, "ignoring invalid column width in tbl layout"};
inline constexpr Message kExcessiveSpacing{Error, "ignoring excessive spacing in tbl layout"};
inline constexpr Message kTableWithoutData{Error, "tbl without any data cells"};
inline constexpr Message kDataInSpannedCell{Error, "ignoring data in spanned tbl cell"};
inline constexpr Message kExtraCells{Error, "ignoring extra tbl data cells"};
inline constexpr Message kTextBlockOpen{Error, "data block open at end of tbl"};

inline constexpr Message kTableDelimiters{Unsupported, "eqn delim option in tbl"};
inline constexpr Message kUnsupportedModifier{Unsupported, "unsupported tbl layout modifier"};
inline constexpr Message kMacroInTable{Unsupported, "ignoring macro in table"};

}  // namespace eqd::msg
