#pragma once

#include <string>
#include <string_view>

#include "model/blocks.h"

// The words of any part of a page, for searching, excerpts and labels. A fixed space is a space,
// an equation is its source, and a footnote is its mark alone.
namespace eqd::model {

// On one line: a Break is a space.
void append_plain_text(Inlines inlines, std::string& out);
std::string plain_text(Inlines inlines);

// Whether this is a Link that shows other words than its address. Where it cannot be a link, the
// address has to follow them.
bool hides_address(const Inline& link, std::string_view words);

// Each heading, paragraph, tag, usage, row of a table and line of a display ends with a newline.
// Tabs part a row's cells.
void append_plain_text(Blocks blocks, std::string& out);
void append_plain_text(const Definition& definition, std::string& out);

}  // namespace eqd::model
