#pragma once

#include <optional>
#include <string_view>

#include "core/tree/node.h"
#include "out_html/prose.h"

// An indent is in columns from the margin of the paragraph, item or inset that it stands in.
namespace eqd::html {

// Whether .in and .ti indent. In mandoc's HTML, they do not.
bool keeps_indents(const Prose& prose);

// What .in or .ti makes of the present indent; none if its argument is no length.
// It reaches only as far to the left as a page with no stylesheet has room.
std::optional<int> indent_after(const Prose& prose, const Node& request, int present);

// mandoc leaves the indent of .RS to a stylesheet, and its built-in one has no rule for that.
// Whether the page needs one.
bool needs_inset_rule(const Prose& prose, const Node& root);
// For an .RS that a stylesheet must not indent: rst2man puts `.RS 0` around each list.
std::optional<std::string_view> inset_style(const Prose& prose, const Node& block);

void describe_temporary_indent(Prose& prose, const Node& request, int present);

}  // namespace eqd::html
