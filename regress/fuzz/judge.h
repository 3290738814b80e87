#pragma once

#include <string>
#include <string_view>

// Each returns a line that says what is wrong with an output, or nothing.
namespace eqd::fuzz {

// A fragment of HTML or MathML must be well-formed, and hold no script.
std::string fault_in_markup(std::string_view markup);
// Only the escape sequences of -O sgr and -O links are allowed, and those only if `is_rich`.
std::string fault_in_terminal_text(std::string_view text, bool is_rich);

}  // namespace eqd::fuzz
