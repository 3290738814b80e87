#pragma once

#include "core/settings/messages.h"

namespace eqd::msg {

inline constexpr Message kMissingBox{Warning, "missing eqn box, using \"\""};
inline constexpr Message kBadEscape{Warning, "invalid escape sequence"};

// Those of Repair::EquationChecks.
inline constexpr Message kUnequalColumns{Warning, "matrix columns of unequal length"};
inline constexpr Message kMissingBrace{Warning, "missing brace after eqn keyword"};
inline constexpr Message kNotAColumn{Warning, "matrix holds something other than a column"};
inline constexpr Message kUnclosedBrace{Error, "unclosed brace in equation"};
inline constexpr Message kUnclosedQuote{Error, "unclosed quote in equation"};
inline constexpr Message kUnclosedDefinition{Error, "unclosed definition in equation"};
inline constexpr Message kUnclosedArguments{Error, "unclosed argument list in equation"};
inline constexpr Message kUnclosedDelimiter{Error, "unclosed equation delimiter"};
inline constexpr Message kEquationInclude{Unsupported, "file not included in equation"};

}  // namespace eqd::msg
