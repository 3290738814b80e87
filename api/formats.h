#pragma once

#include <iterator>
#include <string_view>

#include "api/include/eqdoc.hpp"

namespace eqd {

// A word of -T. The flags and the help of each program are made from these rows, and the
// completions and the manual are tested against them.
struct FormatRow {
  std::string_view name;
  eqdoc::Format format;
  std::string_view extension;  // of eqdoc-tree's pages; empty if it does not offer the format
};

// In the order of the enumeration.
inline constexpr FormatRow kFormats[] = {
    {"ascii", eqdoc::Format::Ascii, ".txt"},
    {"utf8", eqdoc::Format::Utf8, ".txt"},
    {"html", eqdoc::Format::Html, ".html"},
    {"mathml", eqdoc::Format::Mathml, ""},
    {"markdown", eqdoc::Format::Markdown, ".md"},
    {"man", eqdoc::Format::Man, ""},
    {"troff", eqdoc::Format::Troff, ""},
    {"nroff", eqdoc::Format::Nroff, ""},
    {"tree", eqdoc::Format::Tree, ""},
    {"lint", eqdoc::Format::Lint, ""},
    {"latex", eqdoc::Format::Latex, ""},
    {"gfm", eqdoc::Format::Gfm, ".md"},
    {"json", eqdoc::Format::Json, ".json"},
    {"text", eqdoc::Format::Text, ".txt"},
    {"pdf", eqdoc::Format::Pdf, ""},
    {"ps", eqdoc::Format::Ps, ""},
    {"svg", eqdoc::Format::Svg, ""},
};

// Whether several pages make one book, and not one output after another.
constexpr bool is_printed(eqdoc::Format format) {
  return format == eqdoc::Format::Pdf || format == eqdoc::Format::Ps ||
         format == eqdoc::Format::Svg;
}

inline constexpr eqdoc::Format kLastFormat = std::rbegin(kFormats)->format;
static_assert(static_cast<std::size_t>(kLastFormat) + 1 == std::size(kFormats));

}  // namespace eqd
