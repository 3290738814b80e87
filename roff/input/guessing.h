#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

// For text that is not UTF-8, and whose encoding nothing names.
namespace eqd::roff {

// The index of the first sign that the text is neither Windows-1252 nor damaged UTF-8; nothing
// if it may well be one of those.
std::optional<size_t> find_non_western(std::string_view text);

// The encoding that uchardet takes the text for. Nothing if uchardet is missing or has no idea.
std::optional<std::string> guess_encoding(std::string_view text);

}  // namespace eqd::roff
