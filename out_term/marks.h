#pragma once

#include <cstddef>
#include <string_view>

#include "core/text/glyphs.h"

// Control bytes that stand for layout inside text on its way to the terminal. A page
// cannot write them. core/text/glyphs.h has kFixedSpaceMark and kBreakPointMark.
namespace eqd::term {

inline constexpr char kHyphenMark = '\x1e';     // a hyphen that a line may break after
inline constexpr char kForcedBreakMark = '\n';  // break at the next blank

// A link is kLinkStartMark, its number as octal digits that count up from
// kLinkDigitMark, its text and kLinkEndMark. They stay in the output for decorate().
inline constexpr char kLinkStartMark = '\x01';
inline constexpr char kLinkEndMark = '\x02';
inline constexpr char kLinkDigitMark = '\x10';

constexpr bool is_link_digit(char c) { return c >= kLinkDigitMark && c < kLinkDigitMark + 8; }

// Columns that text takes as a Terminal wrote it, with its overstrikes and link marks.
size_t printed_width(std::string_view printed);

}  // namespace eqd::term
