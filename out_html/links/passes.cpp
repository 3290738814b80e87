#include "out_html/links/passes.h"

namespace eqd::html {

void add_links(Html& html, Buffer& out) {
  const HtmlOptions& options = html.context().options.html;
  if (!options.anchors && !options.links) return;
  // What comes before may hold comments, and the title is no reference. A comment has no
  // line that starts with a tag.
  const size_t start = out.view().find("\n<div class=\"manual-text\">");
  if (start == std::string_view::npos) return;
  Revision page(out, start, html.context().arena);
  if (options.anchors) anchor_options(html, page);
  page.apply();
  if (options.links) link_text(html, page);
  page.apply();
}

}  // namespace eqd::html
