#pragma once

#include <string_view>

#include "core/tree/node.h"
#include "out_html/html.h"

// Ids, and links to pages and files. All results live in the context's arena, and have
// no data() where there is nothing to give, so that the attribute is left out.
namespace eqd::html {

// The id for a node's tag, heading or first word; the same whenever it is asked for.
std::string_view id_of(Html& html, const Node& node);
// As id_of(), with ~2, ~3 and so on where the page already has that id.
std::string_view unique_id(Html& html, const Node& node);
// What unique_id() last gave for the same words, or else id_of().
std::string_view latest_id(Html& html, const Node& node);

// Opens an element with the node's id, and the permalink to it, as its flags ask.
// Closing the result closes both.
Element open_anchored(Html& html, const Tag& tag, std::string_view class_name, const Node& node);

// Values for "href". The arguments are roff text.
std::string_view fragment_href(Html& html, std::string_view id);
std::string_view mail_href(Html& html, std::string_view address);
// What the index of manuals says. manual_href() asks it before any template.
std::string_view indexed_href(Html& html, std::string_view name, std::string_view section);
std::string_view manual_href(Html& html, std::string_view name, std::string_view section);
std::string_view include_href(Html& html, std::string_view file);

}  // namespace eqd::html
