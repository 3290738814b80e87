#pragma once

#include <string_view>

// What TeX calls things. A function gives an empty text for what has no name.
namespace eqd::latex {

// A character in mathematics, unless it is typed as itself.
std::string_view find_sign(char32_t character);
// The same for the few whose usual spelling means something to Markdown.
std::string_view find_markdown_sign(char32_t character);
// The command that puts a combining mark on its argument.
std::string_view find_mark(char32_t mark);
// What may follow \left or \right.
std::string_view find_delimiter(std::string_view bracket, bool is_opening);

// Whether TeX has a text's last character only as a superscript, as it has ° and ′.
bool ends_raised(std::string_view characters);

// Whether a function's name is a command, and whether that one sets its scripts as limits.
bool is_tex_function(std::string_view name);
bool takes_limits(std::string_view name);

}  // namespace eqd::latex
