#pragma once

#include <string>
#include <string_view>

#include "core/settings/options.h"
#include "model/inlines.h"
#include "model/page.h"

// The words of any part of a page, for searching, excerpts and labels. A fixed space is a space,
// an equation is its source, and a footnote is its mark alone.
namespace eqd::model {

// On one line: a Break is a space.
void append_plain_text(Inlines inlines, std::string& out);
std::string plain_text(Inlines inlines);

// "ls(1)" for a page that calls itself LS: a name that differs only in case is the better title.
std::string display_title(const Page& page);

// Whether this is a Link that shows other words than its address. Where it cannot be a link, the
// address has to follow them.
bool hides_address(const Inline& link, std::string_view words);

// Each heading, paragraph, tag, usage, row of a table and line of a display ends with a newline.
// Tabs part a row's cells.
void append_plain_text(Blocks blocks, std::string& out);
void append_plain_text(const Definition& definition, std::string& out);

// The URL of a Reference, from the index of manuals or else from `-O man=`. It is empty if neither
// gives one, and for a guess that the index does not bear out.
std::string manual_address(const Options& options, const Inline& reference);

}  // namespace eqd::model
