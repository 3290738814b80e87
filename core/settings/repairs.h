#pragma once

#include <bitset>
#include <cstddef>
#include <iterator>
#include <string_view>

namespace eqd {

// Each way in which eqdoc departs from mandoc, because mandoc loses or garbles content.
// A repair is decided in one place, and has a test and a row in docs/compatibility.md.
inline constexpr std::string_view kRepairNames[] = {
    // Input
    "saved-files",
    "named-limits",
    "unended-blocks",
    "prose-lines",
    "stray-title",
    "later-titles",
    "papers",

    // Macros, strings and conditions
    "conditions",
    "nested-loops",
    "string-alias",
    "definition-ends",
    "escapes-off",
    "macro-arguments",
    "trap-lines",
    "more-requests",
    "newer-roff",

    // State, lengths and characters
    "state-registers",
    "position-marks",
    "width-escape",
    "length-expressions",
    "tab-expressions",
    "size-delimiter",
    "fields",
    "adjustment",
    "translations",
    "composed-glyphs",
    "raised-text",
    "device-links",

    // man and mdoc
    "man-reference",
    "web-macros",
    "literal-macros",
    "unfinished-tags",
    "link-tags",
    "list-width-macros",
    "section-links",
    "newer-names",

    // Tables
    "table-macros",
    "table-equations",
    "vertical-spans",
    "table-syntax",
    "table-alignment",
    "table-expand",

    // Equations
    "equation-language",
    "equation-quotes",
    "equation-characters",
    "typeset-equations",
    "equation-checks",
    "equation-line",
    "mathml-core",

    // The terminal
    "cjk-line-breaks",
    "margin-characters",
    "overlong-gaps",
    "filled-tabs",
    "term-tags",

    // HTML
    "html-lines",
    "html-motions",
    "html-indents",
    "html-insets",
    "html-tabs",
    "html-bullets",
    "text-direction",
    "heading-ids",

    // Markdown and -T man
    "man-content",
    "man-markdown",
    "markdown-code",
    "markdown-content",
};

// One of those names, as in context.repairs("saved-files"). Any other does not compile.
struct Repair {
  consteval Repair(const char* name) {  // NOLINT(google-explicit-constructor): takes a literal
    while (kRepairNames[index] != name) ++index;
  }

  size_t index = 0;
};

using RepairSet = std::bitset<std::size(kRepairNames)>;

}  // namespace eqd
