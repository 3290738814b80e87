#pragma once

#include "core/settings/messages.h"

// The messages of man(7). mandoc(1) explains them.
namespace eqd::msg {

inline constexpr Message kMissingManTitle{Warning, "missing manual title, using \"\""};
inline constexpr Message kLineScopeBroken{Warning, "line scope broken"};
inline constexpr Message kBlankInLineScope{Warning, "skipping blank line in line scope"};
inline constexpr Message kMissingOption{Warning, "missing option string, using \"\""};
inline constexpr Message kMissingUrl{Warning, "missing resource identifier, using \"\""};

inline constexpr Message kFewerIndentsOpen{Error, "fewer RS blocks open, skipping"};

}  // namespace eqd::msg
