#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace eqd::gfm {

// The same LaTeX, spelled so that Markdown sees no markup in it, since GitHub reads what stands
// between dollars as Markdown first: `\\` becomes `\cr`, and `\{` becomes `\lbrace`. There is
// none for what has no other spelling, such as `\%`; that needs the code forms of mathematics.
std::optional<std::string> between_dollars(std::string_view latex);

}  // namespace eqd::gfm
