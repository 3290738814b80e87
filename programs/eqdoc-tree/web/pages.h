#pragma once

#include <string>
#include <string_view>

#include "programs/eqdoc-tree/settings.h"
#include "programs/eqdoc-tree/sources/catalog.h"

namespace eqd::site {

// A page that has just been formatted.
struct PageContent {
  const Entry& entry;
  const SourceRecord& record;  // the entry still has the last one
  std::string_view contents;   // see contents.h
  std::string_view text;       // the library's HTML fragment
};

// The text in its frame, with links to the pages and files that relate to it.
void append_manual_page(const Settings& settings, const Catalog& catalog, const PageContent& page,
                        std::string& out);

// The file of an alias, which sends the browser on to its page.
void append_redirect(const Settings& settings, const Entry& alias, std::string& out);

}  // namespace eqd::site
