#pragma once

#include "core/settings/messages.h"

// The messages of man(7). mandoc(1) explains them.
namespace eqd::msg {

inline constexpr Message kMissingManTitle{"missing-man-title", Warning,
                                          "missing manual title, using \"\""};
inline constexpr Message kLineScopeBroken{"line-scope-broken", Warning, "line scope broken"};
inline constexpr Message kBlankInLineScope{"blank-in-line-scope", Warning,
                                           "skipping blank line in line scope"};
inline constexpr Message kMissingOption{"missing-option", Warning,
                                        "missing option string, using \"\""};
inline constexpr Message kMissingUrl{"missing-url", Warning,
                                     "missing resource identifier, using \"\""};

inline constexpr Message kFewerIndentsOpen{"fewer-indents-open", Error,
                                           "fewer RS blocks open, skipping"};

}  // namespace eqd::msg
