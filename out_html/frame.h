#pragma once

#include <string_view>

#include "core/tree/document.h"
#include "out_html/html.h"

// What stands around a page's text. All parts are roff text.
namespace eqd::html {

// From the doctype to <body>, with the page's leading comments; nothing with -O fragment.
void begin_document(Html& html, const Document& document, std::string_view title);
// The table at the top. It then opens the "manual-text" element and returns it.
Element write_header(Html& html, std::string_view title, std::string_view volume);
// The table at the bottom, and the end of all that is open.
void write_footer(Html& html, std::string_view date, std::string_view os);

}  // namespace eqd::html
