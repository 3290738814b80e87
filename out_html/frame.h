#pragma once

#include <string_view>

#include "core/memory/callback.h"
#include "core/tree/document.h"
#include "out_html/prose.h"

namespace eqd::html {

// Roff text.
struct Titles {
  std::string_view window;
  std::string_view page;
  std::string_view volume;
};

const Tag& heading_tag(const HtmlProfile& profile, bool is_subsection);

// All that stands around a page's text: the header and the footer, and unless -O fragment is
// given, the doctype, the page's leading comments and the <head>.
void describe_frame(Prose& prose, const Document& document, const Titles& titles, Callback text);

}  // namespace eqd::html
