#pragma once

#include "core/settings/messages.h"

namespace eqd::msg {

inline constexpr Message kMissingBox{"missing-box", Warning, "missing eqn box, using \"\""};

// Those of Repair::EquationChecks.
inline constexpr Message kUnequalColumns{"unequal-columns", Warning,
                                         "matrix columns of unequal length"};
inline constexpr Message kMissingBrace{"missing-brace", Warning, "missing brace after eqn keyword"};
inline constexpr Message kNotAColumn{"not-a-column", Warning,
                                     "matrix holds something other than a column"};
inline constexpr Message kUnclosedBrace{"unclosed-brace", Error, "unclosed brace in equation"};
inline constexpr Message kUnclosedQuote{"unclosed-quote", Error, "unclosed quote in equation"};
inline constexpr Message kUnclosedDefinition{"unclosed-definition", Error,
                                             "unclosed definition in equation"};
inline constexpr Message kUnclosedArguments{"unclosed-arguments", Error,
                                            "unclosed argument list in equation"};
inline constexpr Message kUnclosedDelimiter{"unclosed-delimiter", Error,
                                            "unclosed equation delimiter"};
inline constexpr Message kEquationInclude{"equation-include", Unsupported,
                                          "file not included in equation"};

}  // namespace eqd::msg
