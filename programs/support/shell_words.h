#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace eqd::inline support {

// Splits a command at blanks, with a shell's backslashes, single quotes and double quotes.
// Nothing else is special, and nothing is expanded. There is no result if a quote stays open.
std::optional<std::vector<std::string>> split_shell_words(std::string_view command);

}  // namespace eqd::inline support
